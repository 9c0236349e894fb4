import type { TokenClass } from '../../dialects/new-rule';
import { END_OF_INPUT, type Grammar, type SymbolId } from '../../grammar/grammar';
import { drivenTokens } from '../../grammar/run/token-rewriter';
import type { Shape } from '../../grammar/shape';
import { guessTokens } from './token-guesses';

/** What one token of a grammar is taken to match. It matches nothing if no guess was left for it. */
export interface Kind {
  /** As declared. */
  readonly name: string;
  readonly classes: readonly TokenClass[];
  /** Exact texts. */
  readonly texts: readonly string[];
  /** In any letter case. */
  readonly word?: string;
}

export interface KindPlan {
  readonly kinds: readonly Kind[];
  /** In lower case. A kind with one of these names would be taken for a token. */
  readonly takenNames: ReadonlySet<string>;
}

const LINE_END = /^(?:nl|newline|new_line|eol|lf)$/;
/** Operators that as many languages spell with a word as with a mark. */
const WORD_OPERATOR = /^(?:and|or|not|mod|div)$/;

const CLASS_EXAMPLES: Readonly<Record<TokenClass, string>> = {
  identifier: 'x',
  integer: '1',
  real: '1.5',
  string: '""',
};

/** Some texts that a kind matches, its exact ones first. */
export function examplesOf({ texts, word, classes }: Kind): string[] {
  return [...texts, ...(word ? [word] : []), ...classes.map((each) => CLASS_EXAMPLES[each])];
}

/** Gives no text to two tokens, so that no two kinds are ambiguous. */
export function planKinds(grammar: Grammar, shape: Shape): KindPlan {
  const { symbols } = grammar;
  const tokens = typedTokens(grammar);
  const guesses = guessTokens(grammar, shape, tokens);
  const wordsOf = (token: SymbolId) => guesses.words.get(token) ?? [];
  const classesOf = (token: SymbolId) =>
    [...guesses.classes].flatMap(([name, of]) => (of === token ? name : []));
  const owners = new Map<string, SymbolId>();
  const texts = new Map(tokens.map((token): [SymbolId, string[]] => [token, []]));
  const claim = (token: SymbolId, text: string | undefined) => {
    if (!text || owners.has(text)) return;
    owners.set(text, token);
    texts.get(token)?.push(text);
  };
  const isFree = (token: SymbolId) => texts.get(token)?.length === 0 && classesOf(token).length === 0;

  for (const token of tokens) if (!guesses.words.has(token)) claim(token, symbols[token].literal);
  for (const token of tokens) if (isFree(token)) claim(token, textOfAlias(symbols[token].literal));
  for (const token of tokens)
    if (isFree(token) && wordsOf(token).some((word) => LINE_END.test(word))) claim(token, '\n');
  for (const [mark, token] of guesses.punctuation) if (classesOf(token).length === 0) claim(token, mark);

  const keywords = new Map<SymbolId, string>();
  const offer = (token: SymbolId, word: string | undefined) => {
    if (!word || !/^[a-z_]\w*$/.test(word) || keywords.has(token) || owners.has(word)) return;
    owners.set(word, token);
    keywords.set(token, word);
  };
  const barest = (token: SymbolId) => wordsOf(token).at(-1);
  const wordy = tokens.filter(
    (token) =>
      isFree(token) || (symbols[token].literal === undefined && WORD_OPERATOR.test(barest(token) ?? '')),
  );
  // JOIN has a better claim to `join` than JOIN_KW has.
  for (const token of wordy)
    if (barest(token) === symbols[token].name.toLowerCase()) offer(token, barest(token));
  for (const token of wordy) offer(token, barest(token));
  for (const token of wordy) offer(token, symbols[token].name.toLowerCase());

  const terminals = symbols.slice(0, grammar.terminalCount);
  return {
    kinds: tokens.map((token) => ({
      name: symbols[token].name,
      classes: classesOf(token),
      texts: texts.get(token) ?? [],
      word: keywords.get(token),
    })),
    takenNames: new Set(
      terminals.flatMap(({ name, literal = name }) => [name.toLowerCase(), literal.toLowerCase()]),
    ),
  };
}

/** Those that a rule uses, unless only the driver gives them. A token that is only for precedence is in no rule. */
function typedTokens({ symbols, productions, terminalCount, wildcard, driver }: Grammar): SymbolId[] {
  const used = new Set(productions.flatMap(({ rhs }) => rhs));
  for (const symbol of used) for (const member of symbols[symbol].members ?? []) used.add(member);
  for (const token of drivenTokens(driver)) used.delete(token);
  // A token that closes the input, such as a semicolon, is usually typed as well.
  for (const { token } of driver?.last ?? []) used.add(token);
  for (const token of driver?.rewrites.keys() ?? []) used.add(token);
  return [...used]
    .filter((id) => id < terminalCount && id !== END_OF_INPUT && id !== wildcard)
    .filter((id) => !symbols[id].role && !symbols[id].members)
    .sort((a, b) => a - b);
}

/** An alias is for error messages, so it may quote the text, as `"'if'"` does, or only describe it. */
function textOfAlias(alias = ''): string | undefined {
  const text = /^['`\u2018\u201c](.+)['`\u2019\u201d]$/.exec(alias)?.[1] ?? alias;
  return /\S\s+\S|^<\w+>$/.test(text) ? undefined : text;
}
