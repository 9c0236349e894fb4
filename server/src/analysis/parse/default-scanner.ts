import { groupBy } from '../../collections/groups';
import { END_OF_INPUT, type Driver, type SymbolId } from '../../grammar/grammar';
import { UNKNOWN_TOKEN } from '../../grammar/run/moves';
import { isTimeToPause } from '../../grammar/run/pace';
import type { ParseTable } from '../../grammar/run/parse-table';
import { matchEnd } from '../../text/match-end';
import type { Task } from '../../text/task';
import { plainName } from './keyword-lookup';
import { TokenCollector, type SampleTokens } from './sample-tokens';

const WORD = /[\p{L}_][\p{L}\p{M}\p{N}_]*/uy;
const NUMBER = /0[xX][\da-fA-F]+|\d+(?:\.\d+)?(?:[eE][-+]?\d+)?/y;
const SPACE = /\s/y;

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
type TokenClass = keyof typeof CLASS_NAMES;

/** Lemon has no literals, so its grammars give punctuation such names. */
const PUNCTUATION =
  '+ plus add,- minus sub dash,* times star mul mult multiply asterisk,/ divide slash div,% mod percent rem modulo,' +
  '^ pow power caret,( lparen lp lpar open left_paren open_paren,) rparen rp rpar close right_paren close_paren,' +
  '[ lbracket lbrack,] rbracket rbrack,{ lbrace lcurly,} rbrace rcurly,; semicolon semi,: colon,. dot period,' +
  '= assign equals equal eq,== eq eqeq,!= ne neq,< lt less,> gt greater,<= le leq,>= ge geq,! bang not,? question';

/** Reads a sample for a grammar without a lexer. The longest match wins, then a literal, then a token's name. */
export class DefaultScanner {
  /** By first character, longest first. */
  private readonly literals: ReadonlyMap<string, readonly (readonly [string, SymbolId])[]>;
  private readonly folded = new Map<string, SymbolId>();
  private readonly classes = new Map<TokenClass, SymbolId>();
  private readonly punctuation = new Map<SymbolId, string>();
  private readonly driver: Driver | undefined;

  constructor({ grammar: { symbols, driver }, inputTokens, shape }: ParseTable) {
    this.driver = driver;
    const tokens = inputTokens.filter((token) => token !== END_OF_INPUT);
    const texts = new Map<string, SymbolId>();
    const offer = <Key>(map: Map<Key, SymbolId>, key: Key, token: SymbolId | undefined) => {
      if (key && token !== undefined && !map.has(key)) map.set(key, token);
    };
    const bare = (token: SymbolId) => plainName(symbols[token].name);
    for (const token of tokens) offer(texts, symbols[token].literal ?? '', token);
    for (const token of tokens) offer(texts, symbols[token].name, token);
    for (const token of tokens) offer(this.folded, symbols[token].literal?.toLowerCase() ?? '', token);
    for (const token of tokens) offer(this.folded, bare(token), token);

    const used = tokens.filter((token) => shape.reachable[token] && /^\w/.test(symbols[token].name));
    for (const [tokenClass, names] of Object.entries(CLASS_NAMES) as [TokenClass, string[]][]) {
      const patterns = names.flatMap((name) => [`^(?:${name})$`, `(?:^|_)(?:${name})(?:_|$)`]);
      // A name such as STRING_LITERAL says more than STRING, which may be a keyword.
      patterns.unshift(`^(?:${names[0]})_?(?:literal|lit|constant|const|val|value)$`);
      for (const pattern of patterns.map((source) => new RegExp(source))) {
        const token = used.find((each) => pattern.test(bare(each)));
        offer(this.classes, tokenClass, token);
      }
    }
    for (const [text, ...names] of [...PUNCTUATION.split(','), ', comma'].map((entry) => entry.split(' '))) {
      const token = names
        .map((name) => used.find((other) => bare(other) === name && symbols[other].literal === undefined))
        .find((other) => other !== undefined);
      if (token === undefined || texts.has(text)) continue;
      texts.set(text, token);
      this.punctuation.set(token, text);
    }
    this.literals = groupBy(
      [...texts].sort(([a], [b]) => b.length - a.length),
      ([text]) => text[0],
    );
  }

  /** The mark that a name such as PLUS stands for. */
  punctuationOf(token: SymbolId): string | undefined {
    return this.punctuation.get(token);
  }

  *scan(text: string): Task<SampleTokens> {
    const tokens = new TokenCollector(this.driver);
    /** By quote: no string that opens before this offset is closed. */
    const unclosedUntil = new Map<string, number>();
    for (let at = 0, count = 0; at < text.length; count++) {
      if (isTimeToPause(count)) yield;
      const [literal = '', terminal = UNKNOWN_TOKEN] =
        this.literals.get(text[at])?.find(([known]) => text.startsWith(known, at)) ?? [];
      const [end, general] = this.generalMatch(text, at, unclosedUntil);
      if (literal && (at + literal.length >= end || (general === UNKNOWN_TOKEN && /["']/.test(text[at])))) {
        tokens.add(terminal, at, (at += literal.length));
      } else if (matchEnd(SPACE, text, at) > at) at++;
      else {
        const doubt =
          general < 0 ? 'There is no lexer, and the default scanner knows no token for it.' : undefined;
        tokens.add(general, at, (at = end), doubt);
      }
    }
    return tokens.finish('default-scanner');
  }

  private generalMatch(text: string, at: number, unclosedUntil: Map<string, number>): [number, SymbolId] {
    const ofClass = (name: TokenClass) => this.classes.get(name) ?? UNKNOWN_TOKEN;
    let end = matchEnd(WORD, text, at);
    if (end > at) return [end, this.folded.get(text.slice(at, end).toLowerCase()) ?? ofClass('identifier')];
    end = matchEnd(NUMBER, text, at);
    if (end > at) return [end, ofClass(/^\d+[.eE]/.test(text.slice(at, end)) ? 'real' : 'integer')];
    const quote = text[at];
    if ((quote === '"' || quote === "'") && at >= (unclosedUntil.get(quote) ?? 0)) {
      for (end = at + 1; end < text.length && text[end] !== '\n'; end += text[end] === '\\' ? 2 : 1) {
        if (text[end] === quote) return [end + 1, ofClass('string')];
      }
      unclosedUntil.set(quote, end);
    }
    return [at + ((text.codePointAt(at) ?? 0) > 0xffff ? 2 : 1), UNKNOWN_TOKEN];
  }
}
