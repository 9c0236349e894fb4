import assert from 'node:assert/strict';
import fc from 'fast-check';
import { runGlr } from '../../server/src/grammar/run/glr-run';
import { LrRun } from '../../server/src/grammar/run/lr-run';
import { repairSample } from '../../server/src/analysis/costs/sample-repair';
import { parseSample } from '../../server/src/analysis/parse/parse-sample';
import { parseTableOf } from '../../server/src/analysis/parse/sample-reader';
import { runToEnd } from '../../server/src/text/task';
import { analyzeText } from '../support/analyze';
import { bisonText, randomGrammar } from '../support/random-grammar';
import { assertWithCoverage } from '../support/seeds';

const calculator = (marks = {}) => `%token <int> NUM ${marks.token ?? ''}
%left '+'
%%
lines: %empty | lines e ';';
e ${marks.rule ?? ''}: NUM | e '+' e | '(' e ')' | '[' e ']' ${marks.bracket ?? ''};`;

function errorsOf(grammar, sample, options = {}, path = 'a.y') {
  return runToEnd(parseSample({ grammar: analyzeText(path, grammar, options) }, sample, options)).errors;
}
const adviceOf = (...given) =>
  errorsOf(...given).map(({ message }) => /To (?:repair|finish).*/.exec(message)?.[0]);

describe('repairs', () => {
  for (const [sample, advice] of [
    ['(1 + 2; 3;', "To repair it, insert ')'."],
    ['1 + + 2;', 'To repair it, insert NUM.'],
    ['1 + 2); 3;', 'To repair it, delete this token.'],
    ['1 ) ) ) + 2;', 'To repair it, delete this and the next 2 tokens.'],
    ['1 + @ ;', 'To repair it, replace this token with NUM.'],
    ['[(1 +', "To finish the input, insert NUM ')' ']' ';'."],
  ]) {
    it(`${sample}  ${advice}`, () => {
      assert.equal(adviceOf(calculator(), sample)[0], advice);
      assert.equal(adviceOf(calculator(), sample, { all: true })[0], advice);
    });
  }

  it('follow the annotations and the model', () => {
    const menhir = { costModel: 'menhir' };
    assert.deepEqual(adviceOf(calculator(), '(1 +', menhir), [undefined]);
    const [{ repair }] = errorsOf(calculator({ rule: '/* @recover.expr hole() */' }), '(1 +', menhir);
    assert.deepEqual(
      [repair.cost, repair.insert, repair.tokens],
      [0, ['e', "')'", "';'"], ['NUM', "')'", "';'"]],
    );
    assert.deepEqual(adviceOf(calculator({ token: '// @recover.cost 5' }), '1 + + 2;'), [
      'To repair it, delete this token.',
    ]);
    assert.deepEqual(adviceOf(calculator({ bracket: '/* @recover.cost infinity */' }), '[1'), [undefined]);
    assert.equal(errorsOf(calculator({ bracket: '{} /* @recover.cost 2.5 */' }), '[1')[0].repair.cost, 4.5);
  });

  it('finish a deeply nested input', () => {
    const [{ repair }] = errorsOf(calculator(), `${'('.repeat(5000)}1`);
    assert.deepEqual(repair.tokens, [...Array(5000).fill("')'"), "';'"]);
  });

  it("know Lemon's classes and fallbacks", () => {
    const grammar = '%fallback ID KEY.\ns ::= A|B ID.\ns ::= C C C KEY.\n';
    assert.deepEqual(adviceOf(grammar, 'KEY', {}, 'a.lemon'), ['To repair it, insert A.']);
  });

  /** A property that calls `check` with each error of a run, its repair, and a test of whether a change gets past the error. */
  function onRandomErrors(grammars, check) {
    const inputs = fc.array(fc.array(fc.nat(), { maxLength: 6 }), { minLength: 6, maxLength: 6 });
    return fc.property(grammars, inputs, fc.boolean(), (grammar, picks, isGeneralized) => {
      const analysis = analyzeText('a.y', bisonText(grammar));
      const table = parseTableOf(analysis);
      if (!table) return;
      const own = table.inputTokens.slice(1);
      const idOf = (name) => analysis.grammar.symbols.findIndex((symbol) => symbol.name === name);
      const firstFailure = (tokens) =>
        runToEnd((isGeneralized ? runGlr : LrRun.parse)(table, tokens)).failures.at(0);
      for (const terminals of picks.map((pick) => Int32Array.from(pick, (at) => own[at % own.length]))) {
        const failure = firstFailure(terminals);
        if (!failure || failure.loop) continue;
        const { position } = failure;
        const sample = { terminals, starts: terminals, ends: terminals, end: { start: 0, end: 0 } };
        const repair = runToEnd(repairSample(analysis, sample, failure));
        const getsPast = (deleted, inserted) => {
          const edited = Int32Array.from([...terminals].toSpliced(position, deleted, ...inserted));
          return (firstFailure(edited)?.position ?? Infinity) > position + inserted.length;
        };
        check({
          repair,
          inserted: repair?.tokens.map(idOf),
          getsPast,
          own,
          left: terminals.length - position,
          analysis,
        });
      }
    });
  }

  it('get the parser past the error, whatever the conflicts', () => {
    let applied = 0;
    const property = onRandomErrors(randomGrammar(), ({ repair, inserted, getsPast }) => {
      if (!repair) return;
      applied++;
      assert.ok(getsPast(repair.deleted, inserted));
      assert.equal(repair.cost, repair.deleted + inserted.length);
    });
    assertWithCoverage(property, 300, () => assert.ok(applied > 500, `${applied} repairs`));
  });

  it('are the cheapest that brute force finds, where no conflict interferes', () => {
    let compared = 0;
    const property = onRandomErrors(
      randomGrammar({ precedence: false, longest: 3 }),
      ({ repair, getsPast, own, left, analysis }) => {
        if (analysis.tables.decisions.size > 0) return;
        compared++;
        const bound = Math.min(repair.cost, 4);
        const words = [[]];
        for (const word of words)
          if (word.length < bound - 1) words.push(...own.map((token) => [...word, token]));
        for (const word of words)
          for (let deleted = 0; deleted <= left && deleted + word.length < bound; deleted++)
            assert.ok(!getsPast(deleted, word));
      },
    );
    assertWithCoverage(property, 400, () => assert.ok(compared > 200, `${compared} repairs`));
  });
});
