import assert from 'node:assert/strict';
import fc from 'fast-check';
import { setLabel } from '../../server/src/emit/graph/set-label';
import { difference, hasChar, singleChar, union, unionOf } from '../../server/src/lexer/charset/charset';
import { unicodeSet } from '../../server/src/lexer/charset/unicode';
import { pictureOf } from '../../server/src/features/pictures/pictures';
import { subjectAt } from '../../server/src/features/pictures/subject-at';
import { analyzeText, CURSOR } from '../support/analyze';
import { seeded } from '../support/seeds';
import { edgesOf, picture, textsOf } from './support';

describe('labels of sets', () => {
  it('mean to a regular expression what the set holds', () => {
    const range = fc
      .tuple(fc.nat(255), fc.nat(40))
      .map(([start, length]) => [start, Math.min(start + length + 1, 256)]);
    const property = fc.property(
      fc.array(range, { minLength: 2, maxLength: 6 }),
      fc.boolean(),
      (ranges, isNegated) => {
        const set = isNegated ? difference([0, 256], unionOf(ranges)) : unionOf(ranges);
        const label = setLabel(set, true);
        fc.pre(label.length > 4);
        const pattern = new RegExp(label.replaceAll('␣', ' '));
        for (let char = 0; char < 256; char++)
          assert.equal(pattern.test(String.fromCharCode(char)), hasChar(set, char), label);
      },
    );
    fc.assert(property, seeded(300));
  });

  it('are short', () => {
    const letters = unicodeSet('category', 'Letter');
    assert.equal(setLabel([0, 256], true), 'any');
    assert.equal(setLabel([0, 10, 11, 34, 35, 256], true), '[^\\n"]');
    assert.equal(setLabel(union(letters, singleChar(0x5f))), '[\\p{Letter}_]');
    assert.equal(setLabel(difference(letters, singleChar(0x66))), '[\\p{Letter}--[f]]');
  });
});

const LEXER = `%option stack
%x STRING LOST
%%
[0-9]+(x[0-9]+)?  return NUMBER;
^#                return HASH;
0b                return NUMBER;
\\"                yy_push_state(STRING);
<STRING>\\"        yy_pop_state();
<STRING>!         BEGIN(next());
<STRING><<EOF>>   BEGIN(INITIAL);
`;

describe("a lexer's pictures", () => {
  it("have a token's minimal DFA", () => {
    const dfa = picture('a.l', LEXER, { view: 'token', name: '[0-9]+(x[0-9]+)?' });
    assert.deepEqual(edgesOf(dfa), [
      '--> 0',
      '0 -[0-9]-> 1',
      '1 -x-> 2',
      '1 -[0-9]-> 1',
      '2 -[0-9]-> 3',
      '3 -[0-9]-> 3',
    ]);
    const accepting = dfa.content.nodes.filter(({ marks }) => marks?.includes('accepting'));
    assert.deepEqual(
      accepting.map(({ key }) => key),
      ['s1', 's3'],
    );
    assert.equal(dfa.links[accepting[0].link].range.start.line, 3);
  });

  it('take all the rules that return a name', () => {
    const edges = edgesOf(picture('a.l', LEXER, { view: 'token', name: 'NUMBER' })).join('\n');
    assert.match(edges, /-b-> \d: NUMBER/);
    assert.match(edges, /-x-> /);
  });

  it('have a second entry for the start of a line', () => {
    const edges = edgesOf(picture('a.l', LEXER, { view: 'mode' }));
    const start = /^-line start-> (\d+)$/m.exec(edges.join('\n'))[1];
    assert.deepEqual(
      edges.filter((edge) => edge.endsWith('HASH')).map((edge) => edge.split('->')[0]),
      [`${start} -'#'`],
    );
  });

  it("have Flex's changes of mode", () => {
    const modes = picture('a.l', LEXER, { view: 'modes' });
    assert.deepEqual(edgesOf(modes), [
      '--> INITIAL',
      'INITIAL -push on \\"-> STRING',
      'STRING -<<EOF>>-> INITIAL',
      'STRING -\\"-> pop',
      'STRING -!-> computed by code',
    ]);
    assert.ok(modes.content.nodes.some((node) => textsOf(node).join() === 'LOST,never entered'));
  });

  it("have Legs's transitions", () => {
    const text =
      '# Patterns\nopen: <\nclose: >\n# Modes\nmain: open\ntag: close\n# Transitions\nmain : open :: tag : close\n';
    assert.deepEqual(edgesOf(picture('a.legs', text, { view: 'modes' })), [
      '--> main',
      'main -push on open, pop on close-> tag',
    ]);
  });

  it('bound a large DFA, say so, and grow on request', () => {
    const text = '%%\n(a|b)*a(a|b){9} ;\n';
    const subject = { view: 'token', name: '(a|b)*a(a|b){9}' };
    const first = picture('a.l', text, subject, 10);
    assert.match(first.notes[0], /^Shows 10 of 1,024 states/);
    const { expands } = first.links.find((link) => link.expands !== undefined);
    assert.match(picture('a.l', text, { ...subject, expanded: [expands] }, 10).notes[0], /^Shows 1[12] of/);
  });

  it('name the limit that a mode passed', () => {
    const analysis = analyzeText('a.l', '%%\n(a|b)*a(a|b){9} ;\n', {
      limits: { lexerStates: 100, patternNesting: 9 },
    });
    assert.match(pictureOf(analysis, { view: 'mode' }).message, /more than 100 states/);
  });
});

describe("a large grammar's automaton", () => {
  const operators = Array.from({ length: 120 }, (_, index) => `T${index}`);
  const text = `%token N ${operators.join(' ')}\n%%\ne: N | ${operators.map((token) => `${token} e`).join(' | ')}`;

  it('has a bounded picture that says what it leaves out', () => {
    const { content, notes } = picture('a.y', `${text};`, { view: 'automaton' });
    assert.equal(content.nodes.length, 51);
    assert.equal(content.edges.length, 201);
    assert.match(notes.join(' '), /^Shows 50 of 244 states.* Leaves out [\d,]+ of the [\d,]+ edges/);
    for (const { key } of content.nodes.slice(1))
      assert.ok(content.edges.some(({ from, to }) => to === key && from !== key));
  });

  it('opens at the first conflict, and grows with each click', () => {
    const at = (expanded) => picture('a.y', `${text} | e '!';`, { view: 'automaton', expanded });
    const { content, links } = at([]);
    assert.match(textsOf(content.nodes.find(({ marks }) => marks?.includes('focus')))[0], /conflict on '!'/);
    assert.equal(links[content.nodes[1].link].expands, 0);
    assert.equal(at([0, 0]).content.nodes.length, content.nodes.length + 16);
    assert.match(at(Array(20).fill(0)).notes.at(-1), /full/);
  });
});

describe('the subject at the cursor', () => {
  const at = (path, marked, view) =>
    subjectAt(analyzeText(path, marked.replace(CURSOR, '')), view, marked.indexOf(CURSOR));

  it('is the rule that the cursor is in', () => {
    assert.equal(at('a.y', "%%\ns: t‸;\nt: 'a';", 'railroad').name, 's');
    assert.equal(at('a.y', "%%\ns: t {\n‸ f();\n};\nt: 'a';", 'railroad').name, 's');
    assert.equal(at('a.y', "%%\ns: t;\n‸t\n: 'a';", 'railroad').name, 't');
    assert.equal(at('a.lemon', 's ::= t.\nt ::= ‸A.', 'railroad').name, 't');
    assert.equal(at('a.y', '%token ‸A\n%%\ns: A;', 'railroad'), undefined);
  });

  it('is the state with its dot there', () => {
    const marked = "%%\ns: 'a' '‸a' 'b';";
    const { content } = picture('a.y', marked.replace(CURSOR, ''), at('a.y', marked, 'automaton'));
    assert.equal(textsOf(content.nodes.find(({ marks }) => marks?.includes('focus')))[1], "s: 'a' 'a' • 'b'");
  });

  it("is a lexer's rule or its mode", () => {
    const marked = LEXER.replace('yy_pop', '‸yy_pop');
    assert.deepEqual(at('a.l', marked, 'token'), { view: 'token', name: '\\"', nth: 1 });
    assert.equal(at('a.l', marked, 'mode').name, 'STRING');
  });
});
