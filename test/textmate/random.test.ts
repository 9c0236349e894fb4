import fc from 'fast-check';
import assert from 'node:assert/strict';
import { generateTextMate } from '../../server/src/analysis/textmate/generation';
import { tokenReports } from '../../server/src/analysis/tokens';
import { DEAD, START } from '../../server/src/lexer/dfa/dfa';
import { runToEnd } from '../../server/src/text/task';
import { analyzeText } from '../support/analyze';
import { fixedSample, seeded } from '../support/seeds';
import { flexLexers, legsLexers, plainFlexLexers, randomTexts } from './random-lexers';
import { isWarranted } from './random-warnings';
import { generated } from './support';

/** The kinds that an incomplete token could have become. */
function kindsBegunBy({ compiled: { lexer }, dfas }, mode, text) {
  const { classes, transitions, winners } = dfas[lexer.modes.findIndex(({ name }) => name === mode)];
  const movesOf = (state) => transitions.subarray(state * classes.count, (state + 1) * classes.count);
  const reached = new Set([
    [...text].reduce((state, char) => movesOf(state)[classes.classOf(char.codePointAt(0))], START),
  ]);
  for (const state of reached) for (const next of movesOf(state)) if (next !== DEAD) reached.add(next);
  return [...reached].flatMap((state) => lexer.rules[winners[state]]?.name ?? []);
}

/** The first character whose scope does not name the kind of its token, and all kinds seen up to there. */
function firstDifference({ analysis, colourer }, text) {
  const kinds = [];
  for (const { start, end, scopes } of colourer.colour(text)) {
    for (let at = start; at < end; at++) kinds[at] = scopes.at(-1).split('.').at(-2);
  }
  const seen = new Set();
  for (const { kind, mode, start, end } of tokenReports(analysis, text)) {
    seen.add(kind);
    const lineEnd = text.indexOf('\n', start);
    // That a token is never finished is one of the things that a later line decides.
    if (kind === 'incomplete' && lineEnd < end)
      for (const begun of kindsBegunBy(analysis, mode, text.slice(start, lineEnd + 1))) seen.add(begun);
    for (let at = start; at < end; at++) {
      seen.add(kinds[at]);
      if (text[at] === '\n' || kinds[at] === kind) continue;
      for (const scope of colourer.lineEndScopes(text.slice(0, at)).slice(0, -1))
        seen.add(scope.split('.').at(-2));
      return { at, seen, expected: kind, found: kinds[at] };
    }
  }
  return undefined;
}

const runnable = (lexers) => lexers.filter(([path, text]) => analyzeText(path, text).dfas !== undefined);

/** Each known difference must be warranted, and the engine may differ only once a rule with one had a part. */
async function checkLexers(lexers, runs) {
  const { seed, numRuns } = seeded(runs);
  const texts = randomTexts(seed);
  for (const source of fc.sample(runnable(lexers), { seed, numRuns })) {
    const result = await generated(source);
    const { rules, defaultRule } = result.analysis.compiled.lexer;
    const { lexer, ruleOrigins: origins } = result.generation.emitted.scopes.model;
    const kindOf = (rule) =>
      rule < 0
        ? ['invalid', 'incomplete'][-2 - rule]
        : rules[rule].action && rule !== defaultRule
          ? `T${rule}`
          : rules[rule].name;
    const warnedKinds = result.differences.map(({ rule }) => kindOf(origins[rule] ?? rule));
    for (const { rule, cause, text } of result.differences) {
      const context = `${source[1]}${kindOf(origins[rule] ?? rule)}: ${cause} in ${JSON.stringify(text)}`;
      const { span } = lexer.rules[rule] ?? lexer.modes[lexer.startMode];
      assert.ok(cause, `The engine found a difference that was not foreseen.\n${context}`);
      assert.ok(
        isWarranted(source, cause, span),
        `The lexer has no such cause for a difference.\n${context}`,
      );
    }
    const seen = new Set(result.differences.flatMap(({ cause, isVisible }) => (isVisible ? cause : [])));
    assert.ok(result.warnings.length >= seen.size, `A colour differs without a warning.\n${source[1]}`);
    for (const text of texts) {
      const difference = firstDifference(result, text);
      if (!difference || warnedKinds.some((kind) => difference.seen.has(kind))) continue;
      const { at, expected, found } = difference;
      assert.fail(
        `${source[1]}${JSON.stringify(text.slice(0, at + 9))} has ${found} for ${expected} at ${at}.`,
      );
    }
    result.colourer.dispose();
  }
}

describe('TextMate grammars of random lexers', function () {
  this.timeout(0);

  // Neither kind has any cause for a warning but size, so the engine must agree on every text.
  it('agree with Legs lexers whose tokens stay on a line', () => checkLexers(legsLexers(false), 80));
  it('agree with plain Flex lexers', () => checkLexers(plainFlexLexers(), 40));

  it('agree with Flex lexers whose tokens stay on a line, or warn with cause', () =>
    checkLexers(flexLexers(false), 80));
  it('agree with Legs lexers whose tokens span lines, or warn with cause', () =>
    checkLexers(legsLexers(true), 40));
  it('agree with Flex lexers whose tokens span lines, or warn with cause', () =>
    checkLexers(flexLexers(true), 40));

  // The tests above show that the engine adds no warning to those foreseen, so these do without it.
  for (const [kind, lexers, count, most] of [
    ['Legs lexers whose tokens stay on a line', legsLexers(false), 400, 0],
    ['plain Flex lexers', plainFlexLexers(), 100, 0],
    ['Flex lexers whose tokens stay on a line', flexLexers(false), 400, 19],
    ['Legs lexers whose tokens span lines', legsLexers(true), 100, 49],
    ['Flex lexers whose tokens span lines', flexLexers(true), 100, 49],
  ]) {
    it(`are in doubt for at most ${most} in a fixed sample of ${count} ${kind}`, function () {
      const warned = fc
        .sample(runnable(lexers), fixedSample(count))
        .filter(
          (source) => runToEnd(generateTextMate(analyzeText(...source))).emitted.doubts.size > 0,
        ).length;
      this.test.title += ` (${warned})`;
      assert.ok(warned <= most, `${warned} are in doubt.`);
    });
  }
});
