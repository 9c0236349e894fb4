import type { KeywordKinds } from '../../emit/textmate/scopes';
import type { Pair } from '../pair/pair';
import { keywordsOf, pairedReports } from '../parse/keyword-lookup';

/** The guessed keywords, without the spellings that the lexer's code or a comment surely reads as another token. */
export function keywordKinds(pair: Pair): KeywordKinds {
  const { rules, words } = keywordsOf(pair);
  const tried = [...words.keys()].filter((word) => /^\w+$/.test(word));
  const text = tried.map((word) => `${word} ${word.toUpperCase()}\n`).join('');
  const refuted = new Set<string>();
  for (const { kind, text: read, uncertain, skipped } of (text && pairedReports(pair.lexer, pair, text)) ||
    [])
    if (!uncertain && !skipped && kind !== words.get(read.toLowerCase())?.kind) refuted.add(read);
  const keywords = tried.flatMap((word) => {
    const spellings = [word, word.toUpperCase()].filter((spelling) => !refuted.has(spelling));
    const kind = words.get(word)?.kind ?? word;
    return spellings.length > 0 ? { word: spellings[0], kind, isAnyCase: spellings.length > 1 } : [];
  });
  return { rules, keywords };
}
