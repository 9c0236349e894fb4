import { opaqueTokens } from '../code/tokenizer';
import { spanAt } from '../text/sorted-spans';
import type { GrammarAnalysis } from './analysis';

/** Finds each of the names as a whole word, also with a token's prefix or in C++'s `make_NAME`. */
export function namePattern({ lowered }: GrammarAnalysis, names: readonly string[]): RegExp {
  const prefix = lowered.tokenPrefix.replace(/\W/g, '');
  return new RegExp(`\\b(?:make_|${prefix})?(${anyOf(names)})\\b`);
}

/** Those of the names that a grammar's code holds, in actions or around the rules. Comments and strings do not count. */
export function namesInCode(analysis: GrammarAnalysis, names: readonly string[]): Set<string> {
  if (names.length === 0) return new Set();
  const { text } = analysis.file;
  const pattern = namePattern(analysis, names);
  const nameAt = new Map<number, string>();
  // A search that starts with the names can skip most of the text, which one that starts with `\b` cannot.
  for (const match of text.matchAll(new RegExp(`(?:${anyOf(names)})\\b(?<=(\\w+))`, 'g'))) {
    const { 0: ending, 1: word, index } = match;
    const name = pattern.exec(word)?.[1];
    if (name) nameAt.set(index + ending.length - word.length, name);
  }
  analysis.mentions.forEach(({ span }) => nameAt.delete(span.start));
  const opaque = opaqueTokens(text, undefined, [...nameAt.keys()].at(-1) ?? -1);
  const isCode = (start: number) => (spanAt(opaque, start + 1)?.start ?? Infinity) > start;
  return new Set([...nameAt].flatMap(([start, name]) => (isCode(start) ? name : [])));
}

function anyOf(names: readonly string[]): string {
  return names.filter((name) => /^\w+$/.test(name)).join('|') || '(?!)';
}
