import { groupBy } from '../../collections/groups';
import { derived } from '../../collections/memo';
import { END_OF_INPUT } from '../../grammar/grammar';
import { UNKNOWN_TOKEN } from '../../grammar/run/moves';
import { isTimeToPause } from '../../grammar/run/pace';
import type { ParseTable } from '../../grammar/run/parse-table';
import { matchEnd } from '../../text/match-end';
import type { Task } from '../../text/task';
import { TokenCollector, type SampleTokens } from './sample-tokens';

const OPENING = /\s*\u27e8\s*/y;
const CLOSING = /\u27e9\s*$/y;
const SPACES = /\s*/y;
const WORD = /\S[^\s\u27e9]*/y;
const WORD_END = /^[\s\u27e9]?$/;

/** A sample that is the tokens' names, such as `⟨NUM '+' error⟩`. It can say what no text for the lexer can. */
export function tokenNamesText(names: readonly string[]): string {
  return `⟨${names.join(' ')}⟩`;
}

/** By first character. A quoted name may hold spaces, so the text is not split at them. */
const namesOf = derived(({ grammar: { symbols }, inputTokens, errorToken }: ParseTable) =>
  groupBy(
    [...inputTokens, ...(errorToken === undefined ? [] : [errorToken])]
      .filter((token) => token !== END_OF_INPUT)
      .flatMap((token) =>
        [symbols[token].name, symbols[token].alias].flatMap((name) => (name ? { name, token } : [])),
      ),
    ({ name }) => name[0],
  ),
);

/** The tokens of such a sample. Undefined for a text that does not start with the bracket and a token's name. */
export function* readTokenNames(table: ParseTable, text: string): Task<SampleTokens | undefined> {
  let at = matchEnd(OPENING, text, 0);
  if (at <= 0) return undefined;
  const tokens = new TokenCollector();
  for (let count = 0; at < text.length && matchEnd(CLOSING, text, at) <= at; count++) {
    if (isTimeToPause(count)) yield;
    const known = namesOf(table)
      .get(text[at])
      ?.find(({ name }) => text.startsWith(name, at) && WORD_END.test(text.charAt(at + name.length)));
    if (!known && count === 0) return undefined;
    const end = known ? at + known.name.length : matchEnd(WORD, text, at);
    tokens.add(known?.token ?? UNKNOWN_TOKEN, at, end, known ? undefined : 'The grammar has no such token.');
    at = matchEnd(SPACES, text, end);
  }
  return tokens.finish('names');
}
