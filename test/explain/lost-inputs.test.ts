import assert from 'node:assert/strict';
import fc from 'fast-check';
import { lostByDefault } from '../../server/src/analysis/explanation/lost-inputs';
import { parseTableOf } from '../../server/src/analysis/parse/sample-reader';
import { conflictReports } from '../../server/src/features/check/conflict-report';
import { describeConflict } from '../../server/src/features/hover/conflict-hover';
import { keptDecisions } from '../../server/src/grammar/lr/tables';
import { runGlr } from '../../server/src/grammar/run/glr-run';
import { LrRun } from '../../server/src/grammar/run/lr-run';
import { shortestLostInput } from '../../server/src/grammar/search/lost-input';
import { Budget } from '../../server/src/text/budget';
import { DEFAULT_LIMITS } from '../../server/src/text/limits';
import { runToEnd } from '../../server/src/text/task';
import { allInputs, smallGrammar } from '../diff/support';
import { menuAt } from '../fixes/offered';
import { analyzeText, CURSOR } from '../support/analyze';
import { bisonText } from '../support/random-grammar';
import { assertWithCoverage } from '../support/seeds';

const PLACES = `%token WORD
%%
stmt: place ';' | kind WORD ';' ;
place: ${CURSOR}WORD | place '[' place ']' ;
kind: WORD | WORD '[' ']' ;
`;

function reportOf(text, options = {}) {
  const [{ verdict, lookahead, rejects }] = conflictReports(
    analyzeText('a.y', text.replace(CURSOR, ''), options),
    true,
  );
  return { verdict, lookahead, rejects };
}

describe("what a conflict's default choice loses", () => {
  it('is the shortest input that trying every action accepts, and the parser does not', () => {
    const outcomes = new Set();
    const property = fc.property(smallGrammar(), (grammar) => {
      const analysis = analyzeText('a.y', bisonText(grammar));
      fc.pre(analysis.causes.length > 0);
      const table = parseTableOf(analysis);
      const isLost = (input) => {
        const tokens = Int32Array.from(input);
        const rejects = (run) => runToEnd(run).failures.length > 0;
        return rejects(LrRun.parse(table, tokens)) && !rejects(runGlr(table, tokens));
      };
      const open = keptDecisions(analysis.tables).filter(({ open, taken }) => taken && open.length > 1);
      const forks = new Map(open.map((decision) => [decision, decision.open]));
      const budget = Budget.of('searchSteps', DEFAULT_LIMITS, 20_000);
      const found = runToEnd(shortestLostInput(table, forks, table.inputTokens, budget));
      fc.pre(found !== 'unknown');
      const shortest = allInputs(table.inputTokens.slice(1), 4).find(isLost);
      if (found) assert.ok(isLost(found), bisonText(grammar));
      if (shortest) assert.equal(found?.length, shortest.length, bisonText(grammar));
      outcomes.add(found !== undefined);
    });
    assertWithCoverage(property, 15, () => assert.equal(outcomes.size, 2), { endOnFailure: true });
  });

  it('is in the hover, with the lookahead that would do', () => {
    const analysis = analyzeText('a.y', PLACES.replace(CURSOR, ''));
    const hover = JSON.stringify(runToEnd(describeConflict(analysis, analysis.causes)));
    assert.match(hover, /Two tokens of lookahead would settle it.*The parser rejects .*WORD \[ WORD \] ;/);
  });

  it('is found past a shorter input that is only ambiguous', () => {
    const rules = "%%\ns: x 'c' t | 'a' y 'e';\nx: 'a' 'b';\ny: 'b' 'c';\nt: 'e' | 'd' 'd';";
    assert.deepEqual(reportOf(rules), { verdict: 'ambiguous', lookahead: undefined, rejects: 'a b c d d' });
  });

  it('counts an input on which the parser loops', () => {
    const analysis = analyzeText('a.y', '%%\ns: {} s | %empty;');
    assert.deepEqual(runToEnd(lostByDefault(analysis, analysis.causes)), []);
  });

  it('is nothing for a dangling else, or in a GLR parser', () => {
    assert.equal(reportOf("%%\ns: 'i' s | 'i' s 'e' s | 'x';").rejects, undefined);
    assert.equal(reportOf(`%glr-parser\n${PLACES}`).rejects, undefined);
  });

  it('is found in a grammar that is too large to search whole', () => {
    const others = Array.from({ length: 200 }, (_, at) => `| "do${at}" place "end${at}"`).join(' ');
    const limits = { ...DEFAULT_LIMITS, searchSteps: 5000 };
    assert.equal(
      reportOf(PLACES.replace("kind WORD ';'", `$& ${others}`), { limits }).rejects,
      'WORD [ WORD ] ;',
    );
  });

  it('is named by each fix that leaves it lost', () => {
    const effects = [...menuAt(PLACES).keys()].map((line) => line.replace(/.*\): /, ''));
    assert.equal(effects[0], 'keeps both readings');
    assert.ok(effects.includes("shifts '[', and still rejects WORD '[' WORD ']' ';'"), effects.join('\n'));
    assert.equal(effects.at(-1), "the parser stays as it is, and still rejects WORD '[' WORD ']' ';'");
  });

  it('ranks a likelier fix below one that loses nothing, and tells a new loss from an old one', () => {
    const rules = `%%\ns: e | 'k' t;\ne: 'n' | ${CURSOR}e '+' e | e '+' e t;\nt: '+' 'y' | 'z';`;
    const lines = [...menuAt(rules).keys()].map((line) => line.replace(/ \(conflicts.*?\)/, ''));
    assert.deepEqual(
      lines.filter((line) => /' (?:left|right)-associative/.test(line)),
      [
        "Declare '+' right-associative: reads e '+' (e '+' e)",
        "Declare '+' left-associative: reads (e '+' e) '+' e, and now rejects 'n' '+' 'n' '+' 'y'",
      ],
    );
  });
});

describe('the lookahead that would settle a conflict', () => {
  const after = (shared, rest = '') => `%%\ns: x ${shared} 'p' | y ${shared} 'q';\nx: 'a';\ny: 'a';\n${rest}`;

  it('is one token more than both readings share, up to three', () => {
    assert.deepEqual(
      ["'b'", "'b' 'c'", "'b' 'c' 'd'"].map((shared) => reportOf(after(shared)).lookahead),
      [2, 3, undefined],
    );
  });

  it('counts the longest text of what they share', () => {
    assert.equal(reportOf(after("'b' o", "o: %empty | 'c';")).lookahead, 3);
    assert.equal(reportOf(after("'b' o", "o: %empty | o 'c';")).lookahead, undefined);
  });

  it('counts the end of the input as a token', () => {
    assert.equal(reportOf("%%\ns: x 'b' | y 'b' 'q';\nx: 'a';\ny: 'a';").lookahead, 2);
  });
});
