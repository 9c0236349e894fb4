import { parseTableOf, readSample, type Language } from '../../analysis/parse/sample-reader';
import type { SymbolId } from '../../grammar/grammar';
import { withoutSent } from '../../grammar/run/token-rewriter';
import { isFailure } from '../../text/failure';
import type { Task } from '../../text/task';
import { indentedText } from '../../analysis/parse/indented-text';
import { spellTokens } from '../../analysis/parse/token-spellings';
import type { SampleText } from './views';

/** A text that is read as the named terminals: by the lexer if one is found, or else by the default scanner. */
export function* spell(language: Language, names: readonly string[]): Task<SampleText> {
  const table = parseTableOf(language.grammar);
  const plain = { text: names.join(' '), ignoresLexer: true };
  if (!table) return plain;
  const ids = new Map(table.grammar.symbols.map(({ name }, id) => [name, id]));
  const terminals = names.map((name) => ids.get(name) ?? -1).map((id) => table.shape.members[id]?.[0] ?? id);
  const typed = withoutSent(table.grammar.driver, terminals);
  for (const candidate of [language, { grammar: language.grammar }]) {
    const spellings = yield* spellTokens(candidate, table);
    const wordOf = (terminal: SymbolId) => spellings.get(terminal) ?? names[terminals.indexOf(terminal)];
    for (const gap of [' ', '']) {
      const text = indentedText(candidate.pair, typed, (line) => line.map(wordOf).join(gap));
      const read = yield* readSample(candidate, text);
      if (isFailure(read) || read.tokens.terminals.join() !== terminals.join()) continue;
      return { text, ignoresLexer: candidate.pair !== language.pair };
    }
  }
  return plain;
}
