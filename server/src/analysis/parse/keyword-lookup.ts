import { derived } from '../../collections/memo';
import type { Grammar, SymbolId } from '../../grammar/grammar';
import { drivenTokens } from '../../grammar/run/token-rewriter';
import type { LexerAnalysis } from '../analysis';
import type { Pair } from '../pair/pair';
import { codeContextOf } from '../pair/code-context';
import { lexedTokens, reports, type LexedToken, type TokenReport } from '../tokens';
import { guessTokens, plainName } from './token-guesses';

const CASE_FOLDING = /lower|upper|(?:down|up|no|ignore_?)case|casecmp|icmp/i;

/** The grammar's token for names. */
export const identifierOf = derived(({ grammar: { shape }, tokens: { grammar } }: Pair) => {
  const terminals = grammar.symbols
    .slice(0, grammar.terminalCount)
    .flatMap(({ role, members }, id) => (role || members ? [] : id));
  return shape && guessTokens(grammar, shape, terminals).classes.get('identifier');
});

export interface Keyword {
  readonly terminal: SymbolId;
  /** As the lexer's code would spell it. */
  readonly kind: string;
  /** The one way to write its word, unless any letter case will do. */
  readonly spelling?: string;
}

export interface Keywords {
  /** The rules whose actions may compute their token. */
  readonly rules: ReadonlySet<number>;
  /** By the word in lower case. */
  readonly words: ReadonlyMap<string, Keyword>;
  /** What any other word is, where the action leaves that to the lookup too. */
  readonly identifier?: Keyword;
}

/**
 * Stands in for a table of keywords. Where an uncertain action may compute its token, a word is taken
 * for the token that is named after it, provided that no rule plainly returns that token.
 */
export const keywordsOf = derived((pair: Pair): Keywords => {
  const { tokens, producers } = pair;
  const { lexer, grammar } = tokens;
  const rules = new Set(
    lexer.rules.flatMap(({ action }, rule) =>
      action?.outcomes.some(({ token }) => token.kind === 'unknown') ? rule : [],
    ),
  );
  const words = new Map<string, Keyword>();
  if (rules.size === 0) return { rules, words };
  const foldsCase = [...rules].some((rule) => CASE_FOLDING.test(lexer.source?.actions[rule] ?? ''));
  const excluded = new Set([...drivenTokens(grammar.driver), ...onlyForPrecedence(grammar)]);
  for (let terminal = grammar.terminalCount - 1; terminal > 0; terminal--) {
    const { name, literal, role, members } = grammar.symbols[terminal];
    if (role || members || producers.has(terminal) || excluded.has(terminal)) continue;
    const keyword = keywordFor(pair, terminal);
    // A name such as `K_module` shows the word as it is written, unless the code folds the case of its text.
    const word = plainName(name);
    const isSpelled = !foldsCase && name !== word && name.includes(word);
    words.set(word, isSpelled ? { ...keyword, spelling: word } : keyword);
    if (literal) words.set(literal.toLowerCase(), keyword);
  }
  const identifier = identifierOf(pair);
  return { rules, words, identifier: identifier === undefined ? undefined : keywordFor(pair, identifier) };
});

export function keywordFor({ tokens: { grammar, prefix } }: Pair, terminal: SymbolId): Keyword {
  const { name } = grammar.symbols[terminal];
  return { terminal, kind: /^\w/.test(name) ? prefix + name : name };
}

function onlyForPrecedence({ symbols, productions, terminalCount, driver }: Grammar): SymbolId[] {
  const used = new Set(productions.flatMap(({ rhs }) => rhs.flatMap((id) => symbols[id].members ?? id)));
  const named = new Set(productions.map(({ precedenceSymbol }) => precedenceSymbol));
  return symbols.slice(0, terminalCount).flatMap(({ precedence, fallback }, id) => {
    const isRead = used.has(id) || fallback !== undefined || driver?.rewrites.has(id);
    return !isRead && (precedence || named.has(id)) ? id : [];
  });
}

export interface PairedToken extends LexedToken {
  /** Present when the token is a guessed keyword or declared name. */
  readonly keyword?: SymbolId;
}

/** A lexer's tokens, with the keywords that its grammar suggests. Every feature takes its guess from here. */
export function* withKeywords(
  pair: Pair | undefined,
  tokens: Iterable<PairedToken>,
  text: string,
): Iterable<PairedToken> {
  for (const token of tokens) {
    const isOpen = token.isUncertain && !token.isSkipped && token.keyword === undefined;
    const found = pair && isOpen && lookUp(pair, token, text.slice(token.start, token.end));
    yield found ? { ...token, kind: found.kind, keyword: found.terminal } : token;
  }
}

function lookUp(pair: Pair, { rule, kind }: LexedToken, word: string): Keyword | undefined {
  const { rules, words, identifier } = keywordsOf(pair);
  if (!rules.has(rule)) return undefined;
  // A token without a name has its rule's pattern for a kind.
  const isNameless = kind === pair.tokens.lexer.rules[rule].name && /^[A-Za-z_]\w*$/.test(word);
  const keyword = words.get(word.toLowerCase());
  if (keyword && (keyword.spelling ?? word) === word) return keyword;
  return isNameless ? identifier : undefined;
}

/** The tokens of an input, in the form that is printed. */
export function pairedReports(
  lexer: LexerAnalysis,
  pair: Pair | undefined,
  text: string,
): Iterable<TokenReport> | undefined {
  const tokens = lexedTokens(lexer, text, pair && codeContextOf(pair));
  return tokens && reports(lexer.compiled.lexer, pair ? withKeywords(pair, tokens, text) : tokens, text);
}
