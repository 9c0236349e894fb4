import assert from 'node:assert/strict';
import { loadGrammar } from '../../server/src/host/textmate-engine';
import { checkGeneration, generateTextMate } from '../../server/src/analysis/textmate/generation';
import { highlight } from '../../server/src/analysis/textmate/highlighting';
import { runToEnd } from '../../server/src/text/task';
import { analyzeText } from '../support/analyze';

export const legs = (...lines) => ['x.legs', `# Patterns\n${lines.join('\n')}\n`];
export const flex = (declarations, ...rules) => [
  'x.l',
  `%option stack\n${declarations}\n%%\n${rules.join('\n')}\n`,
];

/** Generates a grammar, loads it into the real engine and has it checked. */
export async function generated([path, text], start) {
  const analysis = analyzeText(path, text);
  assert.ok(analysis.dfas, analysis.diagnostics.map(({ message }) => message).join('\n'));
  const generation = runToEnd(generateTextMate(analysis, undefined, undefined, start));
  const colourer = await loadGrammar(generation.json);
  const checked = runToEnd(checkGeneration(generation, colourer));
  return {
    ...checked,
    analysis,
    generation,
    colourer,
    grammar: JSON.parse(generation.json),
    warnings: checked.diagnostics.filter(({ severity }) => severity === 'warning'),
    highlight: (sample) => highlight(generation, colourer, sample),
    /** Each run of text that is not blank, with its innermost scope less the language. */
    scopes: (sample) =>
      colourer
        .colour(sample)
        .map(({ start, end, scopes }) => [
          sample.slice(start, end).replace(/\n$/, ''),
          scopes.at(-1).replace(/\.\w+$/, ''),
        ])
        .filter(([piece]) => piece.trim() !== ''),
  };
}
