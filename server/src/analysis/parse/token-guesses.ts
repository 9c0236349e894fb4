import { groupBy } from '../../collections/groups';
import type { TokenClass } from '../../dialects/new-rule';
import type { Grammar, GrammarSymbol, SymbolId } from '../../grammar/grammar';
import type { Shape } from '../../grammar/shape';

/** What a token of each class is usually called, the likeliest first. Each must match a whole part of its name. */
const CLASS_NAMES = {
  identifier: ['identifier|ident|id', 'name|var|variable|word|symbol|sym|atom'],
  integer: [
    'integer|int|intval|iconst|intnum',
    'number|num|numeral|digits?',
    'float|real|double|constant|literal',
  ],
  real: ['float|real|double|decimal|floatval|fconst', 'number|num|numeral', 'constant|literal'],
  string: ['string|str|sconst', 'text|literal'],
};

/** Lemon has no literals, so its grammars give punctuation such names. Underscores in a name do not count. */
const PUNCTUATION =
  '+ plus add,- minus sub dash,* times star mul mult multiply asterisk,/ divide slash div,% mod percent rem modulo,' +
  '^ pow power caret,( lparen lp lpar open leftparen openparen,) rparen rp rpar close rightparen closeparen,' +
  '[ lbracket lbrack leftbracket openbracket,] rbracket rbrack rightbracket closebracket,' +
  '{ lbrace lcurly leftbrace openbrace,} rbrace rcurly rightbrace closebrace,; semicolon semi,: colon,. dot period,' +
  '= assign asgnop assignop equals equal eq,== eq eqeq,!= ne neq notequal,< lt less lessthan,> gt greater greaterthan,' +
  '<= le leq lessequal,>= ge geq greaterequal,! bang not,? question,' +
  '&& andand land logicaland and,|| oror lor logicalor bor concat or,& bitand amp ampersand,| bitor pipe,~ bitnot tilde,' +
  '<< lshift shl,>> rshift shr,++ incr plusplus,-- decr minusminus,-> arrow';

/** What keeps a token's name from clashing with others in C, as in `T_IF` and `NULL_P`. */
const C_AFFIXES = /^(?:t|tk|tok|token|k|kw|op)_|_(?:p|t|kw|sym|token)?$/g;
/** These match a name in snake case, so `tokDef`, `kDEF` and `DefKeyword` are all `def`. */
const AFFIXES =
  /^_*(?:(?:t|tk|tkn|tok|token|k|kw|key|keyword|op)_)?|(?:_(?:p|t|tk|tok|token|kw|keyword|sym))?_*$/g;
const KEYWORD_AFFIXES = /^(?:kw|keyword)_|_(?:kw|keyword)$/;
/** As aliases, these are more often a keyword's text than the name of a class. */
const KEYWORD_ALIASES = /^(?:int|float|double|var)$/;

/** What the names of a grammar's tokens say of their texts. */
export interface TokenGuesses {
  /** The words that each token may be named after, in lower case. The last is the barest. */
  readonly words: ReadonlyMap<SymbolId, readonly string[]>;
  /** One token may have several classes. */
  readonly classes: ReadonlyMap<TokenClass, SymbolId>;
  /** By mark, of those that are no literal of the grammar. One token may have several. */
  readonly punctuation: ReadonlyMap<string, SymbolId>;
}

export function guessTokens({ symbols }: Grammar, shape: Shape, tokens: readonly SymbolId[]): TokenGuesses {
  const named = tokens.filter((token) => /^\w/.test(symbols[token].name));
  const prefix = commonPrefix(named.map((token) => snakeCase(symbols[token].name)));
  const words = new Map(named.map((token) => [token, wordsOf(symbols[token].name, prefix)]));
  const used = named.filter((token) => shape.reachable[token]);

  const classes = new Map<TokenClass, SymbolId>();
  const isKeyword = ({ name, literal = '' }: GrammarSymbol) =>
    KEYWORD_AFFIXES.test(snakeCase(name)) || KEYWORD_ALIASES.test(literal);
  const plain = used.filter((token) => !isKeyword(symbols[token]));
  for (const [tokenClass, names] of Object.entries(CLASS_NAMES) as [TokenClass, string[]][]) {
    const patterns = [
      // A name such as STRING_LITERAL says more than STRING, which may be a keyword.
      `^(?:${names[0]})_?(?:literal|lit|constant|const|val|value)$`,
      ...names.flatMap((name) => [`^(?:${name})$`, `(?:^|_)(?:${name})(?:_|$)`]),
      ...(tokenClass === 'identifier' ? ['^token$'] : []),
    ].map((source) => new RegExp(source));
    let token: SymbolId | undefined;
    for (const candidates of [plain, used, named])
      for (const pattern of patterns)
        token ??= candidates.find((each) => words.get(each)?.some((word) => pattern.test(word)));
    if (token !== undefined) classes.set(tokenClass, token);
  }

  const literals = new Set(tokens.map((token) => symbols[token].literal));
  const byWord = groupBy(
    named
      .filter((token) => symbols[token].literal === undefined)
      .flatMap((token) => (words.get(token) ?? []).map((word) => ({ token, word }))),
    ({ word }) => word.replaceAll('_', ''),
  );
  const punctuation = new Map<string, SymbolId>();
  for (const [mark, ...names] of [...PUNCTUATION.split(','), ', comma'].map((entry) => entry.split(' '))) {
    const fitting = names.flatMap((name) => byWord.get(name) ?? []);
    const found = fitting.find(({ token }) => shape.reachable[token]) ?? fitting.at(0);
    if (found && !literals.has(mark)) punctuation.set(mark, found.token);
  }
  return { words, classes, punctuation };
}

/** The word that a token is named after. */
export function plainName(name: string): string {
  return name.toLowerCase().replace(C_AFFIXES, '');
}

function wordsOf(name: string, prefix: string): string[] {
  const snake = snakeCase(name);
  const bare = (snake.startsWith(prefix) ? snake.slice(prefix.length) : snake).replace(AFFIXES, '');
  // An underscore that only a capital stood for is no part of a keyword such as `elseif`.
  const joined = name.includes('_') ? bare : bare.replaceAll('_', '');
  return [...new Set([plainName(name), bare, joined].filter(Boolean))];
}

function snakeCase(name: string): string {
  return name.replace(/(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])/g, '_').toLowerCase();
}

/** A project's own, such as `sql_`, if more than half of the names have it. */
function commonPrefix(names: readonly string[]): string {
  const groups = groupBy(names, (name) => /^[a-z\d]+_(?=.)/.exec(name)?.[0] ?? '');
  return [...groups].find(([, { length }]) => length > Math.max(2, names.length / 2))?.[0] ?? '';
}
