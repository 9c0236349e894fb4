import assert from 'node:assert/strict';
import fc from 'fast-check';
import { runGlr } from '../../server/src/grammar/run/glr-run';
import { LrRun } from '../../server/src/grammar/run/lr-run';
import { parseSample } from '../../server/src/analysis/parse/parse-sample';
import { parseTableOf } from '../../server/src/analysis/parse/sample-reader';
import { tokenNamesText } from '../../server/src/analysis/parse/token-names';
import { runToEnd } from '../../server/src/text/task';
import { analyzeText } from '../support/analyze';
import { bisonText, randomGrammar } from '../support/random-grammar';
import { applied, languageOf, parsed } from '../support/samples-run';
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
    ['(1 + 2; 3;', 'To repair it, insert “)”.'],
    ['1 + + 2;', 'To repair it, insert “1”.'],
    ['1 + 2); 3;', 'To repair it, delete “)”.'],
    ['1 ) ) ) + 2;', 'To repair it, delete “) ) )”.'],
    ['1 + @ ;', 'To repair it, replace “@” with “1”.'],
    ['[(1 +', 'To finish the input, insert “1)];”.'],
    ['1 2 3;', 'To repair it, insert “;” before “2”, and insert “;” before “3”.'],
    ['1 + 2] + 3;', 'To repair it, delete “]”.'],
    ['[1 + 2 + (3]);', 'To repair it, delete “]”, and insert “]” before “;”.'],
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
      'To repair it, delete “+”.',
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
    assert.deepEqual(adviceOf(grammar, 'KEY', {}, 'a.lemon'), ['To repair it, insert “A”.']);
  });

  it('go on with the repair, so that each mistake is one error and the tree is whole', () => {
    const sample = '(1 + 2; 3 + + 4; 5 + 6 ]; 7;';
    for (const all of [false, true]) {
      const { errors, isComplete, tree } = parsed(languageOf(calculator()), sample, { all });
      assert.equal(applied(sample, ...errors), '(1 + 2); 3 + 1 + 4; 5 + 6 ; 7;');
      assert.ok(isComplete);
      assert.equal(tree.production.filter((production) => production < 0).length, 18);
    }
  });

  it('start before the error, where that lets the rest parse', () => {
    const grammar = `%token ID\n%%\ns: "let" ID ':' ID '=' ID ID ID | "use" ID ':' ID ';';`;
    const [error] = errorsOf(grammar, 'use a: b = c d e');
    assert.match(error.message, /^Unexpected '='.* replace the earlier “use” with “let”\.$/);
    assert.equal(applied('use a: b = c d e', error), 'let a: b = c d e');
  });

  it('insert only what the lexer can give', () => {
    const lexer = ['g.l', '%%\n[0-9]+ return NUM;\n"," return COMMA;\n" " ;\n'];
    const language = languageOf('%token GHOST NUM COMMA\n%%\ns: NUM | s GHOST NUM | s COMMA NUM NUM;', {
      lexer,
    });
    assert.equal(applied('1 2', ...parsed(language, '1 2').errors), '1 ');
    assert.equal(applied('1 2 3', ...parsed(language, '1 2 3').errors), '1, 2 3');
  });

  /** A property that calls `check` with each rejected sample of token names, and with a parser for such samples. */
  function onRandomErrors(grammars, check) {
    const inputs = fc.array(fc.array(fc.nat(), { minLength: 1, maxLength: 6 }), {
      minLength: 6,
      maxLength: 6,
    });
    return fc.property(grammars, inputs, fc.boolean(), (grammar, picks, all) => {
      const analysis = analyzeText('a.y', bisonText(grammar));
      const table = parseTableOf(analysis);
      if (!table || table.errorToken !== undefined) return;
      const own = table.inputTokens.slice(1);
      const accepts = (tokens) =>
        runToEnd((all ? runGlr : LrRun.parse)(table, Int32Array.from(tokens))).failures.length === 0;
      for (const tokens of picks.map((pick) => pick.map((at) => own[at % own.length]))) {
        const text = tokenNamesText(tokens.map((token) => analysis.grammar.symbols[token].name));
        const parse = (sample) => parsed({ grammar: analysis }, sample, { all });
        const { errors, isComplete } = parse(text);
        if (errors.length > 0 && errors.every(({ kind }) => kind === 'syntax'))
          check({ text, tokens, errors, isComplete, parse, accepts, own });
      }
    });
  }

  it('together make the input parse, whatever the conflicts', () => {
    let repaired = 0;
    const property = onRandomErrors(randomGrammar(), ({ text, tokens, errors, isComplete, parse }) => {
      if (!errors.every(({ repair }) => repair?.isSearched)) return;
      repaired++;
      assert.equal(isComplete, errors.at(-1).position < tokens.length);
      assert.deepEqual(parse(applied(text, ...errors)).errors, []);
    });
    assertWithCoverage(property, 150, () => assert.ok(repaired > 200, `${repaired} repairs`));
  });

  it('are one edit wherever brute force finds that one is enough', () => {
    let compared = 0;
    const property = onRandomErrors(randomGrammar({ longest: 3 }), ({ tokens, errors, accepts, own }) => {
      const slips = [...tokens.keys(), tokens.length].flatMap((at) => [
        tokens.toSpliced(at, 1),
        ...own.map((token) => tokens.toSpliced(at, 0, token)),
      ]);
      if (!slips.some(accepts)) return;
      compared++;
      assert.deepEqual(
        errors.map(({ repair }) => repair.cost),
        [1],
      );
    });
    assertWithCoverage(property, 200, () => assert.ok(compared > 60, `${compared} repairs`));
  });
});
