import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readBuild } from '../../server/src/dialects/build-line';
import { keepsToIntent } from '../../server/src/features/fixes/intent';
import { findRefactorings } from '../../server/src/features/fixes/refactorings';
import { applyEdits } from '../../server/src/text/edit';
import { runToEnd } from '../../server/src/text/task';
import { analyzeText, CURSOR } from '../support/analyze';
import { ROOT } from '../support/cli';
import { runFlex } from '../support/flex';
import { needsPrograms, scratchFolder } from '../support/tools';
import { fixed, menuAt } from './offered';

const fixture = (name) => readFileSync(join(ROOT, 'test-fixtures/edits', name), 'utf8');
const before = (text, piece) => text.replace(piece, CURSOR + piece);
const FLEX = { dialect: 'flex' };

/** The refactoring of this kind for the first place that has `piece`. */
function refactoring(kind, text, piece) {
  const span = { start: text.indexOf(piece), end: text.indexOf(piece) + piece.length };
  const fixes = runToEnd(findRefactorings(analyzeText('a.y', text), span));
  const fix = fixes.find((each) => each.kind === `refactor.${kind}`);
  return { text: applyEdits(text, fix.edits), refusal: fix.failure?.message, effect: fix.effect };
}

describe('what a fix means to change', () => {
  const LEXER = '%x S\n%%\n  /* Names */\n[a-z]+ id();\nif kw();\n<S>x ;\n';
  const GRAMMAR = "%token <n> A\n%left '+'\n%left '*'\n%%\ns: A { f(); } | s '+' s | s '*' s | t;\nt: 'x';\n";
  const keeps = (path, text, from, to, intent) =>
    runToEnd(keepsToIntent(analyzeText(path, text), analyzeText(path, text.replace(from, to)), intent));

  it('lets a moved rule change its place, and nothing else', () => {
    const rules = '  /* Names */\n[a-z]+ id();\nif kw();\n';
    const moved = (to) => keeps('a.l', LEXER, rules, to, { order: ['if'] });
    assert.ok(moved('if kw();\n  /* Names */\n[a-z]+ id();\n'));
    assert.ok(!moved('  if kw();\n  /* Names */\n[a-z]+ id();\n'), 'it becomes code');
    assert.ok(!moved('  /* Names */\nif kw();\n[a-z]+ id();\n'), 'it takes the comment');
    assert.ok(!moved('<S>if kw();\n  /* Names */\n[a-z]+ id();\n'), 'it changes its start condition');
    assert.ok(!moved('if |\n  /* Names */\n[a-z]+ id();\n'), 'it changes its action');
  });

  for (const [from, to, intent] of [
    ['<n>', '<m>', { declarations: ['A'] }],
    ['f()', 'g()', { rules: ['s'] }],
    ["t: 'x'", "t: 'y'", { rules: ['t'] }],
    ["%left '*'", "%right '*'", { precedence: ["'*'"] }],
    ['%%', '%define lr.type ielr\n%%', { settings: true }],
  ])
    it(`must cover a change from ${from} to ${JSON.stringify(to)}`, () => {
      assert.ok(keeps('a.y', GRAMMAR, from, to, intent));
      assert.ok(!keeps('a.y', GRAMMAR, from, to, { declarations: ['t'], precedence: ["'+'"] }));
    });
});

describe("fixes among Flex's rules", () => {
  const CASES = [
    [before(fixture('indented-keyword.l'), '"if"'), 'Move', /%%\n"if" \{.*\n\[a-z\]\+ /],
    [before(fixture('first-comment.l'), '"begin"'), 'Move', /%%\n"begin" .*\n {2}\/\* Names.*\n\[a-z\]\+ /],
    ['%%\n  int n;\n  // Names\n[a-z]+ ;\n‸if ;\n', 'Move', /n;\nif ;\n {2}\/\* Names \*\/\n\[a-z/],
    ['%%\n[a-z]+ ;\n  /* One\ntwo */\n‸if ;\n', 'Move', /%%\n {2}\/\* One\n two \*\/\nif ;\n\[a-z/],
    ['%%\n[a-z]+ ;\n0 |\n‸if ;\n', 'Move this rule, and the 1 other with its action,', /%%\n0 \|\nif ;/],
    ['%%\na ;\n‸/* b ; */\nc ;\n', 'Indent the comment', /\n \/\* b ; \*\/\nc/],
    ['%%\n‸/* a ;\nb ; */\nc ;\n', 'Indent the comment', /%%\n \/\* a ;\n b ; \*\/\nc/],
    ['%%\na ;\n‸// b ;\nc ;\n', 'Change to an indented', /\n \/\* b ; \*\/\nc/],
    ['%%\na ;\n‸//.* { /* skip */ }\n', 'Change to "//"', /\n"\/\/"\.\* \{/],
    ['%%\na ;\n‸// { return 2; }\n', 'Change to "//"', /\n"\/\/" \{/],
    ['%x C\n%%\na ;\n‸/* BEGIN(C);\n<C>"*/" BEGIN(0);\n', 'Change to "/*"', /\n"\/\*" BEGIN/],
  ];
  for (const [marked, title, result] of CASES)
    it(`${title}: ${JSON.stringify(marked.slice(marked.indexOf('%%'), 60))}`, () =>
      assert.match(fixed(marked, title, FLEX), result));

  it('never turn a rule into a comment or into code', () => {
    for (const rules of ['//[^\\n]* ;', '/* { skip(); }\nb ;\nc ; /* d */', '/* Keywords */ if ;']) {
      const titles = [...menuAt(`%%\na ;\n‸${rules}\n`, FLEX).keys()];
      assert.doesNotMatch(titles.join(), /indent/i, rules);
    }
  });

  it('keep the number of a start condition that the code enters by it', () => {
    const lexer = (name) => `%x ‸A B\n%%\nx BEGIN(${name});\n<B>y BEGIN(0);\n`;
    assert.match(fixed(lexer('B'), 'Remove the start condition A', FLEX), /^%x B\n/);
    assert.deepEqual([...menuAt(lexer('2'), FLEX).keys()], []);
  });

  describe('with Flex', () => {
    needsPrograms('flex');
    const folder = scratchFolder();
    it('leave nothing to complain of', () => {
      for (const [marked, title] of CASES)
        assert.equal(runFlex(folder.path, fixed(marked, title, FLEX)).said, '', marked);
    });
  });
});

describe('fixes under a build with -Werror', () => {
  const titlesAt = (marked, line) => [...menuAt(marked, { build: readBuild(line) }).keys()].join('\n');

  it('do not add the one %empty that makes Bison fail on the other empty rules', () => {
    const grammar = "%%\ns: a b;\na:‸ | 'a';\nb: | 'b';\n";
    assert.equal(titlesAt(grammar, 'bison -d'), 'Add %empty');
    assert.equal(titlesAt(grammar, 'bison -Werror'), '');
    assert.equal(titlesAt(grammar, 'bison -Wall -Werror'), 'Add %empty');
  });

  it('create a rule without %empty where that would fail the build', () => {
    const created = (line) => fixed("%%\ns: a 'x' ‸rest;\na: | 'a';\n", 'Create', { build: readBuild(line) });
    assert.match(created('bison -d'), /rest: %empty/);
    assert.match(created('bison -Werror'), /rest: "TODO: rest"/);
  });
});

describe('the value that $$ starts with', () => {
  const PRESET = fixture('preset-value.y');
  const withAction = (action) =>
    `%%\ntop: s { f($1); };\ns: start ':' 'n' ${action};\nstart: '(' 'n' { $$ = $2; };\n`;

  it('is passed on by an extracted rule, or keeps it from being extracted', () => {
    assert.match(refactoring('extract', PRESET, "start ':' NUM").refusal, /values of several/);
    assert.match(refactoring('extract', PRESET, "start ':'").text, /%type <n> sum_part\n/);
  });

  for (const action of [
    '{ $$ += $3; }',
    '{ if ($3) $$ = 1; }',
    '{ $$ = $$ + 1; }',
    '{ $$.n = 1; }',
    '{ g(); }',
  ])
    it(`keeps the first symbol from being inlined before ${action}`, () =>
      assert.match(refactoring('inline', withAction(action), 'start').refusal, /\$\$ starting as \$1/));

  it('does not matter once the action replaces it', () => {
    const { text } = refactoring('inline', withAction('{ g(); $$ = $3; $$++; }'), 'start');
    assert.match(text, /s: '\(' 'n' ':' 'n' \{ g\(\); \$\$ = \$4; /);
  });

  it('keeps a list from being turned round', () => {
    const list = (use) => `%%\ntop: s { f(${use}); };\ns: list 'x';\n‸list: %empty | 'a' list;\n`;
    assert.ok(fixed(list(''), 'Make list left-recursive'));
    assert.deepEqual([...menuAt(list('$1')).keys()], []);
  });
});

describe('refactorings that could change a result', () => {
  it('do not copy a static variable or a label', () => {
    for (const action of ['{ static int n; n++; }', '{ goto end; end: ; }'])
      assert.match(refactoring('inline', `%%\ns: t ${action};\nt: 'a' | 'b';\n`, 't').refusal, /copy/);
  });

  it('do not move the start of a location that is used', () => {
    const text = "%%\ntop: 'x' s { f(@2); };\ns: maybe 'b';\nmaybe: | 'a';\n";
    assert.match(refactoring('inline', text, 'maybe').refusal, /location of s/);
  });

  it('say so when another rule would win a conflict', () => {
    const text = "%%\ns: 'x' 'y' { f(); } | 'x' 'y' { g(); };\n";
    assert.equal(
      refactoring('extract', text, "'x' 'y' { f(); }").effect,
      'some inputs may parse differently',
    );
  });
});

describe('precedence beside %prec marks', () => {
  it('puts each operator on the level that its rule names', () => {
    const menu = menuAt(before(fixture('prec-marks.y'), "e '+' e"));
    const [[line, text]] = menu;
    assert.match(line, /^Put '\+' on the level of SUM and '\*' on the level of PRODUCT \(conflicts 4 → 0\)/);
    assert.match(text, /%left SUM '\+'\n%left PRODUCT '\*'\n/);
    assert.ok(![...menu.keys()].some((other) => /usual|one level/.test(other)));
  });

  it("puts the usual levels below a sign's", () => {
    const marked = "%left NEG\n%%\ne: 'n' | ‸e '+' e | e '*' e | '-' e %prec NEG;\n";
    assert.match(fixed(marked, 'Declare the usual'), /^%left '\+'\n%left '\*'\n%left NEG\n/);
  });
});

describe('a conflict that is no ambiguity', () => {
  const menu = () => menuAt(before(fixture('two-lookahead.y'), 'WORD | place'));

  it('has a rewrite that keeps both readings', () => {
    const [[line, text]] = menu();
    assert.equal(line, 'Move the recursion of place into place_part (conflicts 1 → 0): keeps both readings');
    assert.ok(
      text.includes(
        "place: WORD | place_part ;\nplace_part: WORD '[' place ']' | place_part '[' place ']' ;\n",
      ),
    );
  });

  it('has precedence fixes that name the input which they lose', () => {
    const lines = [...menu().keys()].filter((line) => /tighter|looser/.test(line));
    assert.ok(
      lines.some((line) => line.endsWith("still rejects WORD '[' WORD ']' ';'")),
      lines.join('\n'),
    );
    assert.ok(
      lines.every((line) => / rejects /.test(line)),
      lines.join('\n'),
    );
  });
});
