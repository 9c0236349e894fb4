import { groupBy } from '../../collections/groups';
import type { TokenClass } from '../../dialects/new-rule';
import { END_OF_INPUT, type Driver, type SymbolId } from '../../grammar/grammar';
import { UNKNOWN_TOKEN } from '../../grammar/run/moves';
import { isTimeToPause } from '../../grammar/run/pace';
import type { ParseTable } from '../../grammar/run/parse-table';
import { matchEnd } from '../../text/match-end';
import type { Task } from '../../text/task';
import { TokenCollector, type SampleTokens } from './sample-tokens';
import { guessTokens } from './token-guesses';

const WORD = /[\p{L}_][\p{L}\p{M}\p{N}_]*/uy;
/** A word that is all in ASCII. It spares `WORD`, which takes 10 ms to compile. */
const ASCII_WORD = /[A-Za-z_]\w*(?![\w\x80-\uffff])/y;
const NUMBER = /0[xX][\da-fA-F]+|\d+(?:\.\d+)?(?:[eE][-+]?\d+)?/y;
const SPACE = /\s/y;

/** Reads a sample for a grammar without a lexer. The longest match wins, then a literal, then a token's name. */
export class DefaultScanner {
  /** By first character, longest first. */
  private readonly literals: ReadonlyMap<string, readonly (readonly [string, SymbolId])[]>;
  private readonly folded = new Map<string, SymbolId>();
  private readonly classes: ReadonlyMap<TokenClass, SymbolId>;
  private readonly punctuation = new Map<SymbolId, string>();
  private readonly driver: Driver | undefined;

  constructor({ grammar, inputTokens, shape }: ParseTable) {
    const { symbols, driver } = grammar;
    this.driver = driver;
    const tokens = inputTokens.filter((token) => token !== END_OF_INPUT);
    const texts = new Map<string, SymbolId>();
    const offer = (map: Map<string, SymbolId>, key: string, token: SymbolId) => {
      if (key && !map.has(key)) map.set(key, token);
    };
    const { words, classes, punctuation } = guessTokens(grammar, shape, tokens);
    this.classes = classes;
    for (const token of tokens) offer(texts, symbols[token].literal ?? '', token);
    for (const token of tokens) offer(texts, symbols[token].name, token);
    for (const token of tokens) offer(this.folded, symbols[token].literal?.toLowerCase() ?? '', token);
    for (const [token, [plain]] of words) offer(this.folded, plain, token);
    for (const [token, all] of words) for (const word of all) offer(this.folded, word, token);
    for (const [mark, token] of punctuation) {
      texts.set(mark, token);
      // AND and OR read best as they are.
      if (!/^(?:and|or)$/i.test(symbols[token].name)) this.punctuation.set(token, mark);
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
    let end = matchEnd(ASCII_WORD, text, at);
    if (!end && /[A-Za-z_\x80-\uffff]/.test(text[at])) end = matchEnd(WORD, text, at);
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
