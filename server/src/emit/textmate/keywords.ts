import type { TextMateRule } from './grammar-format';
import { writtenPattern } from './own-pattern';
import { textPattern } from './regex-text';
import type { Scopes } from './scopes';

const ENTRY = 'guessed-keywords';

/** Has each token that may be a keyword looked at again as a whole, which leaves the rules' own patterns as they are. */
export function addKeywords(repository: Record<string, TextMateRule>, scopes: Scopes): void {
  const names = scopes.withKeywords();
  let isUsed = false;
  const visit = (rule: TextMateRule) => {
    rule.patterns?.forEach(visit);
    const patterns = [{ include: `#${ENTRY}` }];
    if (rule.match !== undefined && names.has(rule.name ?? '')) {
      rule.captures = { 0: { patterns } };
      isUsed = true;
    }
    for (const capture of [rule.beginCaptures, rule.endCaptures].flatMap((all) => Object.values(all ?? {}))) {
      if (!names.has(capture.name ?? '')) continue;
      capture.patterns = patterns;
      isUsed = true;
    }
  };
  if (names.size > 0) Object.values(repository).forEach(visit);
  if (!isUsed) return;
  // The text of a capture ends where the token does. The last pattern keeps a keyword from starting inside it.
  const patterns = Array.from(scopes.keywords.values(), ({ name, word, isAnyCase, pattern }) => {
    const own = pattern && writtenPattern(scopes.model.lexer, pattern);
    return { name, match: `${own ?? (isAnyCase ? `(?i:${textPattern(word)})` : textPattern(word))}$` };
  });
  repository[ENTRY] = { patterns: [...patterns, { match: '.+' }] };
}
