import { opaqueTokens } from '../code/tokenizer';
import { spanAt } from '../text/sorted-spans';
import type { GrammarAnalysis } from './analysis';

/** Finds each of the names as a whole word, also with a token's prefix or in C++'s `make_NAME`. */
export function namePattern({ lowered }: GrammarAnalysis, names: readonly string[]): RegExp {
  const words = names.filter((name) => /^\w+$/.test(name));
  const prefix = lowered.tokenPrefix.replace(/\W/g, '');
  return new RegExp(`\\b(?:make_|${prefix})?(${words.join('|') || '(?!)'})\\b`, 'g');
}

/** Those of the names that a grammar's code holds, in actions or around the rules. Comments and strings do not count. */
export function namesInCode(analysis: GrammarAnalysis, names: readonly string[]): Set<string> {
  if (names.length === 0) return new Set();
  const { text } = analysis.file;
  const mentioned = new Set(analysis.mentions.map(({ span }) => span.start));
  const matches = [...text.matchAll(namePattern(analysis, names))].filter(
    ({ index }) => !mentioned.has(index),
  );
  const opaque = matches.length > 0 ? opaqueTokens(text) : [];
  return new Set(
    matches.flatMap(({ index, 1: name }) =>
      (spanAt(opaque, index + 1)?.start ?? Infinity) <= index ? [] : name,
    ),
  );
}
