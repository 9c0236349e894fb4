import fc from 'fast-check';
import assert from 'node:assert/strict';
import { plainText } from '../../server/src/text/rich-text';
import { exampleFiles } from '../support/preview-page';
import { seeded } from '../support/seeds';
import { inBrackets, openPreview } from './open-preview';

const SUM = "%token NUM\n%%\nsum: sum '+' sum\n  | '(' sum ')'\n  | NUM;\n";
const LEGS = '# Patterns\nspace: \\s+\nnum: $Dec+\nsign: [\\+ \\( \\)]\nword: $Letter+\n';
const pair = (sample) => openPreview({ 'sum.y': SUM, 'sum.legs': LEGS }, sample);
const flex = (rules, sample) =>
  openPreview({ 'a.l': `%option noyywrap stack\n%x S\n%%\n${rules}\n` }, sample);

describe('the preview', () => {
  describe('of errors', () => {
    it('lists the expected tokens once, by their aliases', () => {
      const words = [...'abcdefghij'];
      const tokens = words.map((word) => `T${word} "${word}"`).join(' ');
      const grammar = `%token ${tokens}\n%%\ns: ${words.map((word) => `T${word} Ta`).join(' | ')};\n`;
      const errorOf = (sample) => openPreview({ 'a.y': grammar }, sample).summary().parse.errors[0];
      assert.doesNotMatch(errorOf('').message, /Expected/);
      assert.deepEqual(
        errorOf('').expected,
        words.map((word) => `"${word}"`),
      );
      assert.match(errorOf('b').message, /Expected "a"\./);
      assert.deepEqual(errorOf('b').expected, []);
    });

    it('shows a character that would look like a blank', () => {
      const files = { 'sum.y': SUM, 'sum.legs': LEGS.replace('\\s+', '\\n') };
      const messageOf = (sample) => openPreview(files, sample).summary().parse.errors[0].message;
      assert.match(messageOf('1\r\n'), /^Unexpected “\\r”/);
      assert.match(messageOf('1\u00a0'), /^Unexpected “\\u00a0”/);
    });
  });

  describe('of tokens', () => {
    it("skips a paired lexer's layout, and flags what the parser cannot take", () => {
      const preview = pair('1 + x ?');
      assert.deepEqual(
        preview.tokens().map(({ kind, isSkipped, flaw }) => flaw ?? (isSkipped ? '-' : kind)),
        ['num', '-', 'sign', '-', 'unknown', '-', 'invalid'],
      );
      assert.deepEqual(
        preview.tokens({ hidesSkipped: true }).map(({ position }) => position),
        ['1:1', '1:3', '1:5', '1:7'],
      );
      assert.match(preview.why(4), /not a token of the grammar/);
    });

    it('gives mode stacks, and flags an uncertain action', () => {
      const preview = flex('<*>a yy_push_state(S);\n<*>b if (x) return A; return B;', 'aab');
      assert.deepEqual(
        preview.tokens().map(({ modes, flaw }) => [modes, flaw]),
        [
          ['INITIAL', undefined],
          ['INITIAL › S', undefined],
          ['INITIAL › S › S', 'uncertain'],
        ],
      );
    });

    it('says what else matched, how far, and where the lexer backed up', () => {
      const preview = flex('éa return A;\né[a-z] return B;\né return C;\néa--- return D;', 'xéa--!');
      assert.match(preview.why(0), /default rule/);
      const why = preview.why(1);
      assert.match(why, /é\[a-z\] \(line 5\) matches the same text, but comes later/);
      assert.match(why, /é \(line 6\) matches only é\./);
      assert.match(why, /read on through --, found no longer match/);
      assert.doesNotMatch(why, /line 7/);
    });

    it('explains a match at the start of a line, after yymore and after REJECT', () => {
      assert.match(flex('^a return A;\na return B;\n\\n', 'aa').why(0), /a \(line 5\) matches the same/);
      assert.match(flex('^a return A;\na return B;\n\\n', 'aa').why(1), /No other rule/);
      assert.match(flex('x yymore();\nbb return A;\nb return B;', 'xbb').why(0), /matches only b\./);
      assert.match(flex('ab REJECT;\na return A;', 'ab').why(0), /ab \(line 4\) matches ab, but rejects it/);
    });

    it("marks a rule's tokens and nodes, in view only", () => {
      const preview = pair('1+(22)+(3)');
      const marks = (path, line, span) => {
        const start = { line, character: 4 };
        const marked = preview.ruleAt({ path, range: { start, end: start } });
        return preview.paint({ spans: [span], marked }).marks.map(({ start, end }) => [start, end]);
      };
      assert.deepEqual(marks('/p/sum.legs', 2, { start: 2, end: 7 }), [[3, 5]]);
      assert.deepEqual(marks('/p/sum.y', 3, { start: 0, end: 10 }), [
        [2, 6],
        [7, 10],
      ]);
    });

    it('starts a lone lexer with a token of each kind', () => {
      const preview = openPreview({ 'a.legs': LEGS });
      preview.setSample(preview.firstSample(null));
      assert.deepEqual(
        new Set(preview.tokens().map(({ kind }) => kind)),
        new Set(['space', 'num', 'sign', 'word']),
      );
    });
  });

  describe('of a tree', () => {
    it('links a token, its node and its rule', () => {
      const preview = pair('1 + 22');
      const byCaret = preview.select({ kind: 'offset', offset: 6 });
      assert.deepEqual([byCaret.start, byCaret.tokenRow, byCaret.treeRow, byCaret.parentRow], [4, 4, 5, 4]);
      assert.equal(byCaret.ruleLabel, 'sum.legs:3');
      assert.deepEqual(preview.select({ kind: 'tree-row', row: 5 }), byCaret);
      assert.equal(preview.select({ kind: 'tree-row', row: 4 }).ruleLabel, 'sum.y:5');
      assert.equal(preview.select({ kind: 'tree-row', row: 99 }), null);
    });

    it('says that a repair inserted a missing token', () => {
      const preview = openPreview({ 'pair.y': "%token NUM\n%%\npair: '(' NUM ',' NUM ')';\n" }, '(1 2)');
      const row = preview.outline().indexOf(" ','");
      const { details } = preview.select({ kind: 'tree-row', row });
      assert.equal(plainText(details), "',' is missing, and a repair inserted it.");
    });

    it('keeps a fold over an edit, and opens it for a selection', () => {
      const preview = pair('1+(2)');
      preview.fold({ row: 4, isOpen: false });
      preview.editSample([{ start: 0, end: 0, text: '99' }]);
      assert.deepEqual(preview.outline(), ['sum', ' sum', '  NUM', " '+'", ' sum']);
      assert.equal(preview.select({ kind: 'offset', offset: 5 }).treeRow, 7);
      preview.fold({ row: 'all', isOpen: false });
      assert.deepEqual(preview.outline(), ['sum']);
    });

    it('runs the last version that worked, and finds its rules in the new text', () => {
      const preview = pair('1');
      assert.equal(preview.edit('sum.y', SUM), false);
      assert.equal(preview.edit('sum.y', `%tok\n${SUM}`), true);
      preview.editSample([{ start: 1, end: 1, text: '+2' }]);
      const { problem, parse, reader } = preview.summary();
      assert.deepEqual([problem.isStale, parse.accepted, reader], [true, true, 'lexer']);
      assert.equal(preview.select({ kind: 'tree-row', row: 0 }).ruleLabel, 'sum.y:4');
      preview.edit('sum.y', SUM);
      preview.edit('sum.legs', '# Patterns\nnum: (');
      assert.match(preview.summary().problem.message, /^sum\.legs:2/);
      assert.equal(preview.tokens().length, 3);
    });

    it('has no result for a grammar that never worked, or for too long a sample', () => {
      const broken = openPreview({ 'a.y': '%%\na: b;' }, 'x').summary();
      assert.deepEqual([broken.reader, broken.problem.isStale], [undefined, false]);
      assert.match(
        pair('1'.repeat(4_000_001)).summary().problem.message,
        /The limit is 4,000,000: raise limits.sampleCharacters/,
      );
    });

    it('links every leaf to its token and back, also around errors', () => {
      const examples = exampleFiles();
      const previews = [
        pair(''),
        openPreview({ 'calc.y': examples['calc.y'], 'calc.legs': examples['calc.legs'] }),
        openPreview({ 'json.y': examples['json/json.y'], 'json.l': examples['json/json.l'] }),
        openPreview({ 'sum.y': `%glr-parser\n${SUM}` }),
      ];
      const piece = fc.constantFrom(...'11++()[],"é😀 \n', '\r\n', 'let', '/*');
      const isLinked = (preview, pieces) => {
        preview.setSample({ text: pieces.join(''), ignoresLexer: false });
        const tokens = preview.tokens();
        preview.treeRows({ first: 0, count: 1000 }).rows.forEach(({ start, end }, row) => {
          const { tokenRow } = preview.select({ kind: 'tree-row', row });
          if (tokenRow === undefined) return;
          assert.deepEqual([tokens[tokenRow].start, tokens[tokenRow].end], [start, end]);
          assert.equal(preview.select({ kind: 'token-row', row: tokenRow }).treeRow, row);
        });
        const { stepCount } = preview.step({ step: 0, choices: [] });
        for (let step = 0; step < stepCount; step++)
          assert.equal(preview.step({ step, choices: [] }).step, step);
        if (preview.summary().parse.accepted)
          assert.ok(preview.parses({ first: 0, count: 2 }).trees.length > 0);
      };
      fc.assert(fc.property(fc.constantFrom(...previews), fc.array(piece), isLinked), seeded(120));
    });

    it('gives small answers about a very deep sample', () => {
      const depth = 30_000;
      const preview = pair(`${'('.repeat(depth)}1${')'.repeat(depth)}`);
      const middle = preview.select({ kind: 'offset', offset: depth });
      const answers = [
        preview.summary(),
        preview.treeRows({ first: middle.treeRow, count: 50 }),
        preview.step({ step: 3 * depth, choices: [] }),
        preview.parses({ first: 0, count: 2 }),
        preview.paint({ spans: [{ start: depth, end: depth + 100 }] }),
      ];
      assert.equal(answers[1].rows[0].depth, depth + 1);
      for (const answer of answers) assert.ok(JSON.stringify(answer).length < 30_000);
    });
  });

  describe('of conflicts', () => {
    it('draws both trees, and highlights the nodes that differ', () => {
      const { headline, trees } = pair('1+2+3').parses({ first: 0, count: 6 });
      assert.match(headline, /^2 trees/);
      assert.deepEqual(trees.map((tree) => inBrackets(tree)).sort(), [
        '((1) + *((2) + (3)))',
        '(*((1) + (2)) + (3))',
      ]);
    });

    it('draws only the ambiguous part of a large tree', () => {
      const { trees } = pair(`${'('.repeat(30)}1+2+3${')'.repeat(30)}`).parses({ first: 0, count: 6 });
      assert.deepEqual(trees.map((tree) => inBrackets(tree)).sort(), ['(*(1 + 2) + 3)', '(1 + *(2 + 3))']);
    });

    it('pages through the 14 trees of five terms', () => {
      const pages = [0, 6, 12].map((first) => pair('1+2+3+4+5').parses({ first, count: 6 }));
      assert.deepEqual(
        pages.map(({ hasMore }) => hasMore),
        [true, true, false],
      );
      const shapes = pages.flatMap(({ trees }) => trees.map((tree) => inBrackets(tree).replaceAll('*', '')));
      assert.equal(new Set(shapes).size, 14);
    });

    it('steps to a conflict, and down its other way', () => {
      const preview = pair('1+2+3');
      const step = preview.step({ step: 0, choices: [] }).nextConflict;
      const choices = [{ step, option: 1 }];
      const other = preview.step({ step, choices });
      assert.equal(plainText(other.action), "Reduce by sum: sum '+' sum");
      assert.deepEqual(
        other.stack.map(({ isTaken }) => isTaken),
        [false, true, true, true],
      );
      assert.deepEqual(
        other.items.filter(({ isActive }) => isActive).map(({ text }) => text),
        ["sum: sum '+' sum •"],
      );
      const lastTree = (choices) => inBrackets(preview.step({ step: 999, choices }).forest).trim();
      assert.equal(lastTree([]), '((1) + ((2) + (3)))');
      assert.equal(lastTree(choices), '(((1) + (2)) + (3))');
    });

    it('marks the first sample of a lexer alone, which goes on following it', () => {
      assert.equal(openPreview({ 'sum.legs': LEGS }).firstSample(null).isOfLexer, true);
      assert.equal(pair('').firstSample(null).isOfLexer, undefined);
    });

    it('spells an example for the lexer, or else for the default scanner', () => {
      assert.deepEqual(pair('').spell(['NUM', "'+'", 'NUM']), { text: '1 + 1', ignoresLexer: false });
      const lacking = openPreview({ 'sum.y': SUM, 'sum.legs': LEGS.replace('\\+ ', '') });
      assert.deepEqual(lacking.spell(['NUM', "'+'", 'NUM']), { text: '1 + 1', ignoresLexer: true });
    });
  });
});
