import type { SymbolId } from '../../grammar/grammar';
import { withoutSent } from '../../grammar/run/token-rewriter';
import { isFailure } from '../../text/failure';
import type { Task } from '../../text/task';
import { indentedText } from './indented-text';
import { parseTableOf, readSample, type Language } from './sample-reader';

/** A text that the language's lexer, or its default scanner, reads back as just these tokens, if one is found. */
export function* writeTokens(
  language: Language,
  tokens: readonly SymbolId[],
  spellingOf: (token: SymbolId) => string | undefined,
): Task<string | undefined> {
  const grammar = parseTableOf(language.grammar)?.grammar;
  if (!grammar) return undefined;
  const typed = withoutSent(grammar.driver, tokens);
  const wordOf = (token: SymbolId) => spellingOf(token) ?? grammar.symbols[token].name;
  for (const gap of [' ', '']) {
    const text = indentedText(language.pair, typed, (line) => line.map(wordOf).join(gap));
    const read = yield* readSample(language, text);
    if (!isFailure(read) && withoutSent(grammar.driver, [...read.tokens.terminals]).join() === typed.join())
      return text;
  }
  return undefined;
}
