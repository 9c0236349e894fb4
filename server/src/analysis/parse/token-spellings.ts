import type { Pair } from '../pair/pair';
import { textsWonBy } from '../pair/rule-texts';
import { plainName } from './keyword-lookup';
import { defaultScannerOf, readSample, type Language } from './sample-reader';
import { END_OF_INPUT, type SymbolId } from '../../grammar/grammar';
import type { ParseTable } from '../../grammar/run/parse-table';
import { isFailure } from '../../text/failure';
import { runToEnd, type Task } from '../../text/task';
import { indentationTerminals } from './indented-text';

const EVERYDAY_TEXTS = ['1', 'x', '"text"', "'text'", '1.5'];
const SAMPLES_PER_RULE = 4;

/** For each token that has one, a text that the language's lexer or the default scanner reads as it. */
export function* spellTokens(language: Language, table: ParseTable): Task<Map<SymbolId, string>> {
  const { pair } = language;
  const ofIndentation = indentationTerminals(pair);
  const terminals = new Map<string, SymbolId | undefined>();
  const terminalOf = (text: string) => {
    if (!terminals.has(text)) {
      const read = runToEnd(readSample(language, text));
      const found = isFailure(read)
        ? []
        : read.tokens.terminals.slice(read.tokens.sent.first, -read.tokens.sent.last || undefined);
      const typed = [...found].filter((token) => !ofIndentation.includes(token));
      terminals.set(text, typed.length === 1 ? typed[0] : undefined);
    }
    return terminals.get(text);
  };
  const spellings = new Map<SymbolId, string>();
  for (const token of table.inputTokens) {
    if (token === END_OF_INPUT || !table.shape.reachable[token] || ofIndentation.includes(token)) continue;
    const { name, literal } = table.grammar.symbols[token];
    const mark = pair ? undefined : defaultScannerOf(table).punctuationOf(token);
    const readsAsToken = (text: string | undefined) => text && terminalOf(text) === token;
    let spelling = [mark, ...EVERYDAY_TEXTS, literal, pair && plainName(name), name].find(readsAsToken);
    if (pair && spelling === undefined) {
      // A token of an inner mode cannot be tried alone.
      const texts = textsOfRules(pair, token);
      spelling = texts.find(readsAsToken) ?? (literal?.length === 1 && texts.length > 0 ? literal : texts[0]);
    }
    if (spelling !== undefined) spellings.set(token, spelling);
    yield;
  }
  for (const [from, rewrites] of table.grammar.driver?.rewrites ?? []) {
    const spelling = spellings.get(from);
    for (const { to } of rewrites) if (spelling && !spellings.has(to)) spellings.set(to, spelling);
  }
  return spellings;
}

function textsOfRules({ lexer, producers }: Pair, token: SymbolId): string[] {
  const { modes } = lexer.compiled.lexer;
  return (producers.get(token) ?? []).flatMap((rule) => {
    const dfa = lexer.dfas?.[modes.findIndex(({ rules }) => rules.includes(rule))];
    return textsWonBy(lexer.compiled.lexer, dfa, rule, SAMPLES_PER_RULE);
  });
}
