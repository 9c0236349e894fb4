import { parseTableOf, type Language } from '../../analysis/parse/sample-reader';
import { tokenNamesText } from '../../analysis/parse/token-names';
import { tokenSpeller } from '../../analysis/parse/token-spellings';
import { writeTokens } from '../../analysis/parse/write-tokens';
import type { Task } from '../../text/task';
import type { SampleText } from './views';

/** A text that is read as the named terminals: by the lexer, or else by the default scanner, or else as names. */
export function* spell(language: Language | undefined, names: readonly string[]): Task<SampleText> {
  const table = language && parseTableOf(language.grammar);
  const asNames = { text: tokenNamesText(names), ignoresLexer: true };
  if (!table) return asNames;
  const { symbols } = table.grammar;
  const ids = new Map(symbols.map(({ name }, id) => [name, id]));
  const terminals = names
    .flatMap((name) => ids.get(name) ?? [])
    .map((id) => table.shape.members[id]?.[0] ?? id);
  if (terminals.length < names.length) return asNames;
  for (const candidate of [language, { grammar: language.grammar }]) {
    const text = yield* writeTokens(candidate, terminals, tokenSpeller(candidate, table));
    if (text !== undefined) return { text, ignoresLexer: candidate.pair !== language.pair };
  }
  return { ...asNames, text: tokenNamesText(terminals.map((token) => symbols[token].name)) };
}
