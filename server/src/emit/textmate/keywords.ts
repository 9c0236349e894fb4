import { hasChar } from '../../lexer/charset/charset';
import type { TextMateRule } from './grammar-format';
import { writtenPattern } from './own-pattern';
import { textPattern } from './regex-text';
import { DIRECTIVE_SCOPE } from './scope-choice';
import type { Scopes } from './scopes';

type Repository = Record<string, TextMateRule>;

const ENTRY = 'guessed-keywords';
const STRING_ENTRY = 'string-in-directive';

/** Has the tokens of some scopes looked at again as a whole, which leaves the rules' own patterns as they are. Returns whether there were any. */
function rereadTokens(repository: Repository, isWanted: (scope: string) => boolean, entry: string): boolean {
  let isUsed = false;
  const visit = (rule: TextMateRule) => {
    rule.patterns?.forEach(visit);
    const patterns = [{ include: `#${entry}` }];
    if (rule.match !== undefined && isWanted(rule.name ?? '')) {
      rule.captures = { 0: { patterns } };
      isUsed = true;
    }
    for (const capture of [rule.beginCaptures, rule.endCaptures].flatMap((all) => Object.values(all ?? {}))) {
      if (!isWanted(capture.name ?? '')) continue;
      capture.patterns = patterns;
      isUsed = true;
    }
  };
  Object.values(repository).forEach(visit);
  return isUsed;
}

/** Colours the quoted part of a token such as `#include "file"`. */
export function addDirectiveStrings(repository: Repository, scopes: Scopes, language: string): void {
  const { lexer } = scopes.model;
  const name = `string.quoted.double.${language}`;
  const directives = new Set(
    lexer.modes.flatMap(({ rules }, mode) =>
      rules.flatMap((rule) => {
        const { chars, isFixed } = scopes.clues[rule].shape;
        const scope = !isFixed && hasChar(chars, 0x22) ? scopes.of(mode, rule).name : '';
        return scope.startsWith(DIRECTIVE_SCOPE) ? scope : [];
      }),
    ),
  );
  if (!rereadTokens(repository, (scope) => directives.has(scope), STRING_ENTRY)) return;
  repository[STRING_ENTRY] = { name, match: '"(?:[^"\\\\]|\\\\.)*"' };
  for (const scope of directives) scopes.refinements.set(scope, new Set([name]));
}

/** Colours the words that code, a grammar or a folded rule makes keywords. */
export function addKeywords(repository: Repository, scopes: Scopes): void {
  const names = scopes.withKeywords();
  if (names.size === 0 || !rereadTokens(repository, (scope) => names.has(scope), ENTRY)) return;
  // The text of a capture ends where the token does. The last pattern keeps a keyword from starting inside it.
  const patterns = Array.from(scopes.keywords.values(), ({ name, word, isAnyCase, pattern }) => {
    const own = pattern && writtenPattern(scopes.model.lexer, pattern);
    return { name, match: `${own ?? (isAnyCase ? `(?i:${textPattern(word)})` : textPattern(word))}$` };
  });
  repository[ENTRY] = { patterns: [...patterns, { match: '.+' }] };
}
