import fc from 'fast-check';
import assert from 'node:assert/strict';
import { generateTextMate } from '../../server/src/analysis/textmate/generation';
import { tokenReports } from '../../server/src/analysis/tokens';
import { runToEnd } from '../../server/src/text/task';
import { analyzeText } from '../support/analyze';
import { seeded } from '../support/seeds';
import { flexLexers, legsLexers, randomTexts } from './random-lexers';
import { generated } from './support';

/** The first character whose scope does not name the kind of its token, and all kinds seen up to there. */
function firstDifference({ analysis, colourer }, text) {
  const kinds = [];
  for (const { start, end, scopes } of colourer.colour(text)) {
    for (let at = start; at < end; at++) kinds[at] = scopes.at(-1).split('.').at(-2);
  }
  const seen = new Set();
  for (const { kind, start, end } of tokenReports(analysis, text)) {
    seen.add(kind);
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

/** Gives the share of lexers that got a warning. */
async function checkLexers(lexers, runs) {
  const { seed, numRuns } = seeded(runs);
  const texts = randomTexts(seed);
  let warned = 0;
  for (const source of fc.sample(runnable(lexers), { seed, numRuns })) {
    const result = await generated(source);
    const { rules, defaultRule } = result.analysis.compiled.lexer;
    const kindOf = (rule) =>
      rule < 0
        ? ['invalid', 'incomplete'][-2 - rule]
        : rules[rule].action && rule !== defaultRule
          ? `T${rule}`
          : rules[rule].name;
    const warnedKinds = [...result.warnedRules].map(kindOf);
    if (warnedKinds.length > 0) warned++;
    for (const { message } of result.warnings) {
      assert.match(
        message,
        /exactly: /,
        `The engine found a difference that was not foreseen.\n${source[1]}${message}`,
      );
    }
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
  return { warned, numRuns };
}

describe('TextMate grammars of random lexers', function () {
  this.timeout(0);
  for (const [dialect, lexers] of [
    ['Legs', legsLexers],
    ['Flex', flexLexers],
  ]) {
    it(`agree with ${dialect} lexers whose tokens stay on a line, or warn`, async function () {
      const { warned, numRuns } = await checkLexers(lexers(false), 80);
      this.test.title += ` (${warned} of ${numRuns})`;
      assert.ok(warned < numRuns, 'Every lexer got a warning, so nothing was compared.');
    });

    // A share needs many lexers. The test above shows that the engine adds no warning to those foreseen.
    it(`warn of fewer than one in twenty ${dialect} lexers whose tokens stay on a line`, function () {
      const sources = fc.sample(runnable(lexers(false)), seeded(400));
      const warned = sources.filter(
        (source) => runToEnd(generateTextMate(analyzeText(...source))).emitted.doubts.size > 0,
      ).length;
      this.test.title += ` (${warned} of ${sources.length})`;
      assert.ok(warned < sources.length / 20, `${warned} of ${sources.length} got a warning.`);
    });

    it(`agree with ${dialect} lexers whose tokens span lines, or warn`, async function () {
      const { warned, numRuns } = await checkLexers(lexers(true), 40);
      this.test.title += ` (${warned} of ${numRuns})`;
      assert.ok(warned < numRuns, 'Every lexer got a warning, so nothing was compared.');
    });
  }
});
