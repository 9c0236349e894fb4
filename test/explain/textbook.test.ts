import assert from 'node:assert/strict';
import { fileReport } from '../../server/src/features/check/check-report';
import { DEFAULT_LIMITS } from '../../server/src/text/limits';
import { alone, analyzeText, hoverText } from '../support/analyze';
import { derivationChecker } from '../support/derivation-checker';

function explained(text, options = {}) {
  const analysis = analyzeText('a.y', text, options);
  const report = fileReport(alone(analysis), { explain: true });
  for (const conflict of report.conflicts) derivationChecker(analysis.grammar)(conflict);
  return report;
}

const TEXTBOOK = [
  { class: 'LR(0)', verdicts: [], rules: "s: '(' s ')' | 'x';" },
  { class: 'SLR(1)', verdicts: [], rules: "e: e '+' t | t; t: t '*' f | f; f: '(' e ')' | 'n';" },
  { class: 'LALR(1)', verdicts: [], rules: "s: l '=' r | r; l: '*' r | 'i'; r: l;" },
  {
    class: 'LR(1)',
    verdicts: ['lalr-only', 'lalr-only'],
    rules: "s: 'a' a 'd' | 'b' b 'd' | 'a' b 'e' | 'b' a 'e'; a: 'c'; b: 'c';",
  },
  { class: 'not LR(1)', verdicts: ['undecided'], rules: "s: a 'x' 'y' | b 'x' 'z'; a: 'c'; b: 'c';" },
  { class: 'not LR(1)', verdicts: ['undecided'], rules: "s: 'a' s 'a' | 'a';" },
  { class: 'not LR(1)', verdicts: ['ambiguous'], rules: "e: e '+' e | 'n';" },
];

describe('textbook grammars', () => {
  const CONSTRUCTIONS = {
    lr0: 'LR(0)',
    slr: 'SLR(1)',
    lalr: 'LALR(1)',
    ielr: 'LR(1)',
    'canonical-lr': 'LR(1)',
  };
  const ORDER = ['LR(0)', 'SLR(1)', 'LALR(1)', 'LR(1)', 'not LR(1)'];

  for (const { class: expected, verdicts, rules } of TEXTBOOK) {
    it(`${rules} is ${expected}`, () => {
      const report = explained(`%%\n${rules}`);
      assert.deepEqual(
        report.conflicts.map(({ verdict }) => verdict),
        verdicts,
      );
      for (const [lrType, handles] of Object.entries(CONSTRUCTIONS)) {
        const { conflicts, class: found } = fileReport(alone(analyzeText('a.y', `%%\n${rules}`, { lrType })));
        assert.equal(found, expected);
        assert.equal(conflicts.length === 0, ORDER.indexOf(handles) >= ORDER.indexOf(expected), lrType);
      }
    });
  }

  it('leaves precedence out of the class', () => {
    const { class: found, conflicts } = explained("%left '+'\n%%\ne: e '+' e | 'n';");
    assert.deepEqual([found, conflicts], ['not LR(1)', []]);
  });

  it('stops a construction that grows too large', () => {
    const text = `%%\n${TEXTBOOK[1].rules}`;
    const limits = { ...DEFAULT_LIMITS, parserStates: 15 };
    assert.equal(analyzeText('a.y', text, { limits }).stats.states, 13);
    const { diagnostics } = analyzeText('a.y', text, { limits, lrType: 'canonical-lr' });
    assert.deepEqual(
      diagnostics.map(({ code }) => code),
      ['limit-exceeded'],
    );
  });
});

describe('usual causes', () => {
  const CAUSES = [
    ['dangling-else', "s: 'i' 'c' s | 'i' 'c' s 'e' s | 'x';"],
    ['dangling-else', "s: 'i' 'c' s rest | 'x'; rest: %empty | 'e' s;"],
    ['operator-precedence', "e: e '+' e | 'n';"],
    ['operator-precedence', "e: '-' e | e '!' | 'n';"],
    ['mid-rule-action', "s: 'a' { f(); } 'b' 'c' | 'a' 'b' 'd';"],
    ['empty-rules', "s: a 'x' 'y' | b 'x' 'z'; a: %empty; b: %empty;"],
    ['list-separator', "s: args ',' '.'; args: list; list: 'x' | list ',' 'x';"],
    ['list-separator', "s: list ',' '.'; list: 'x' | 'x' ',' list;"],
    [undefined, "s: a | b; a: 'x'; b: 'x';"],
  ];
  for (const [cause, rules] of CAUSES) {
    it(`${rules} is ${cause ?? 'none of them'}`, () =>
      assert.equal(explained(`%%\n${rules}`).conflicts[0].cause, cause));
  }
});

describe('examples', () => {
  it('prefers one that precedence allows', () => {
    // Both contexts reach the one conflict, but after 'p' precedence reduces instead of shifting 'x'.
    const rules =
      "s: 'p' two | early 'x' | 'k' 'k' 'k' two; early: 'p'; two: a '!' | b '?'; a: 'x' 'y'; b: 'x' 'y' | 'x' 'y' '!' '!';";
    const stackOf = (declarations) =>
      explained(`${declarations}\n%%\n${rules}`).conflicts.at(-1).derivations[0].children[0].children[0]
        .symbol;
    assert.equal(stackOf(''), "'p'");
    assert.equal(stackOf("%left 'p' 'x'"), "'k'");
  });

  it('spells tokens by their aliases, and draws both trees', () => {
    const text = hoverText(
      'a.y',
      '%token IF "if" THEN "then" ELSE "else" X "x"\n%%\nstmt: IF X THEN ‸stmt | IF X THEN stmt ELSE stmt | X;',
    );
    const drawing = `\
Shift    IF X THEN IF X THEN stmt • ELSE stmt
(chosen)           ╚═════════ stmt ═════════╝
         ╚══════════════ stmt ══════════════╝
Reduce   IF X THEN IF X THEN stmt • ELSE stmt
                   ╚═══ stmt ═══╝
         ╚══════════════ stmt ══════════════╝

Ambiguous. if x then if x then x else x has two trees.
`;
    assert.ok(text.startsWith(drawing), text);
  });

  it('finds an ambiguity that lies far outside an expression with many operators', () => {
    // Lua's: `a = f (g) (h)` is one statement or two.
    const operators = Array.from({ length: 25 }, (_, index) => `OP${index}`);
    const { conflicts } = explained(`%left ${operators.join(' ')}\n%%
      block: %empty | block stat end;  end: %empty | ';';
      stat: 'x' '=' list | call;  list: exp | list ',' exp;
      exp: 'x' | '(' exp ')' | call ${operators.map((operator) => `| exp ${operator} exp`).join(' ')};
      call: 'x' args | '(' exp ')' args | call args;  args: '(' ')' | '(' list ')';`);
    assert.deepEqual(
      conflicts.map(({ verdict }) => verdict),
      Array(4).fill('ambiguous'),
    );
  });

  it('draws wide trees as outlines', () => {
    const long = 'a_rather_long_name_for_an_expression';
    const text = hoverText('a.y', `%%\n${long}: ${long} ‸'+' ${long} | 'n';`);
    assert.ok(text.includes(`    ${long} ⇒ ${long} '+' ${long} •\n`), text);
  });

  it('promises IELR only when it compiles without the conflict', () => {
    const lr1 = "%%\ns: 'a' a 'd' | 'b' b 'd' | 'a' b 'e' | 'b' a 'e'; a: ‸'c'; b: 'c';";
    assert.match(hoverText('a.y', lr1), /IELR\(1\) tables are free of it/);
  });

  it('explains the conflicts of a Lemon grammar, with its classes of tokens', () => {
    const { conflicts } = explained('s ::= e.\ne ::= e PLUS|MINUS e.\ne ::= e PLUS BANG.\ne ::= N.\n');
    assert.deepEqual([...new Set(conflicts.map(({ kind }) => kind))].sort(), ['shift-reduce', 'shift-shift']);
    assert.equal(conflicts.find(({ token }) => token === 'MINUS').verdict, 'ambiguous');
  });
});
