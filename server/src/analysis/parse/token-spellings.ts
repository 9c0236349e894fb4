import { derived, once } from '../../collections/memo';
import type { SymbolId } from '../../grammar/grammar';
import type { ParseTable } from '../../grammar/run/parse-table';
import { isFailure } from '../../text/failure';
import { runToEnd } from '../../text/task';
import type { GrammarAnalysis } from '../analysis';
import type { Pair } from '../pair/pair';
import { textsWonBy } from '../pair/rule-texts';
import { indentationTerminals } from './indented-text';
import { defaultScannerOf, readSample, type Language, type ReadSample } from './sample-reader';
import { plainName } from './token-guesses';

const EVERYDAY_TEXTS = ['1', 'x', '"text"', "'text'", '1.5'];
const SAMPLES_PER_RULE = 4;

/** How a user would type a language's tokens. */
export interface Spelling {
  readonly wordOf: (token: SymbolId) => string | undefined;
  /** What parts two tokens. */
  readonly gap: () => string;
}

/** It is kept with the pair, or with the grammar for the default scanner. */
const spellingOfOwner = derived(
  (_: Pair | GrammarAnalysis, language: Language, table: ParseTable): Spelling => ({
    wordOf: tokenSpeller(language, table),
    gap: once(() => {
      const [spaced, empty] = [' ', ''].map((text) => {
        const read = runToEnd(readSample(language, text));
        return isFailure(read) ? undefined : read.tokens.terminals.length;
      });
      return spaced === empty ? ' ' : '';
    }),
  }),
);

export function languageSpelling({ grammar, pair }: Language, table: ParseTable): Spelling {
  return spellingOfOwner(pair ?? grammar, { grammar, pair }, table);
}

/** A sample that names its tokens is repaired with names. */
export function sampleSpelling(language: Language, { table, tokens }: ReadSample): Spelling {
  return tokens.source === 'names' || tokens.source === 'trace'
    ? { wordOf: (token) => table.grammar.symbols[token].name, gap: () => ' ' }
    : languageSpelling(language, table);
}

/** Gives a text that the language's lexer, or the default scanner, reads as a token. Each is found when first asked for. */
export function tokenSpeller(language: Language, table: ParseTable): (token: SymbolId) => string | undefined {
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
  const ownSpelling = (token: SymbolId) => {
    const { name, literal, role } = table.grammar.symbols[token];
    if (role || !table.shape.reachable[token] || ofIndentation.includes(token)) return undefined;
    const mark = pair ? undefined : defaultScannerOf(table).punctuationOf(token);
    const readsAsToken = (text: string | undefined) => text && terminalOf(text) === token;
    const spelling = [mark, ...EVERYDAY_TEXTS, literal, pair && plainName(name), name].find(readsAsToken);
    if (!pair || spelling !== undefined) return spelling;
    // A token of an inner mode cannot be tried alone.
    const texts = textsOfRules(pair, token);
    // A token that takes several matches, such as `/a/`, is given by the rule for its closing mark.
    const enclosed = texts.flatMap((text) => (text.length === 1 ? `${text}a${text}` : []));
    return (
      [...texts, ...enclosed].find(readsAsToken) ??
      (literal?.length === 1 && texts.length > 0 ? literal : texts.at(0))
    );
  };
  const rewrites = [...(table.grammar.driver?.rewrites ?? [])];
  const known = new Map<SymbolId, string | undefined>();
  return (token) => {
    if (!known.has(token)) {
      const origins = rewrites.flatMap(([from, all]) => (all.some(({ to }) => to === token) ? from : []));
      known.set(token, ownSpelling(token) ?? origins.map(ownSpelling).find(Boolean));
    }
    return known.get(token);
  };
}

function textsOfRules({ lexer, producers }: Pair, token: SymbolId): string[] {
  const { modes } = lexer.compiled.lexer;
  return (producers.get(token) ?? []).flatMap((rule) => {
    const dfa = lexer.dfas?.[modes.findIndex(({ rules }) => rules.includes(rule))];
    return textsWonBy(lexer.compiled.lexer, dfa, rule, SAMPLES_PER_RULE);
  });
}
