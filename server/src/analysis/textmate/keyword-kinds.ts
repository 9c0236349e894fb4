import type { Keyword, KeywordKinds } from '../../emit/textmate/scopes';
import type { Pair } from '../pair/pair';
import { keywordsOf, pairedReports } from '../parse/keyword-lookup';

/** The keywords that evaluating the lexer's code showed, and then those that its grammar suggests. */
export function keywordKinds(found: ReadonlyMap<number, readonly Keyword[]>, pair?: Pair): KeywordKinds {
  const known = [...found.values()].flat();
  const kinds = new Set(known.map(({ kind }) => kind));
  const guessed = pair && guessedKeywords(pair);
  return {
    rules: new Set([...found.keys(), ...(guessed?.rules ?? [])]),
    keywords: [...(guessed?.keywords ?? []).filter(({ kind }) => !kinds.has(kind)), ...known],
  };
}

/** Without the spellings that the lexer's code or a comment surely reads as another token. */
function guessedKeywords(pair: Pair): KeywordKinds {
  const { rules, words } = keywordsOf(pair);
  const tried = [...words.keys()].filter((word) => /^\w+$/.test(word));
  const text = tried.map((word) => `${word} ${word.toUpperCase()}\n`).join('');
  const refuted = new Set<string>();
  for (const { kind, text: read, uncertain, skipped } of (text && pairedReports(pair.lexer, pair, text)) ||
    [])
    if (!uncertain && !skipped && kind !== words.get(read.toLowerCase())?.kind) refuted.add(read);
  const keywords = tried.flatMap((word) => {
    const only = words.get(word)?.spelling;
    const spellings = (only ? [only] : [word, word.toUpperCase()]).filter(
      (spelling) => !refuted.has(spelling),
    );
    const kind = words.get(word)?.kind ?? word;
    return spellings.length > 0 ? { word: spellings[0], kind, isAnyCase: spellings.length > 1 } : [];
  });
  return { rules, keywords };
}
