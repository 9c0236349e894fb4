import type { EvaluatedText, EvaluatedToken, LanguageDescription, unpackLexer } from '../../index';
import type { Span } from '../../text/span';

export interface ParserNode extends Span {
  readonly symbol: string;
  readonly rule: string | undefined;
  readonly children: readonly ParserNode[];
  readonly incomplete: boolean;
}

export interface ParserError extends Span {
  readonly message: string;
  readonly repair?: { readonly sentence: string; readonly edits: readonly (Span & { text: string })[] };
}

interface ParseResult {
  readonly tree: ParserNode;
  readonly errors: readonly ParserError[];
}

/** What the server uses of a generated parser. It has the first three only with a lexer of its own. */
interface Parser {
  lex(text: string, options: { omit: readonly string[] }): Iterable<EvaluatedToken>;
  parse(text: string): ParseResult;
  expectedAt(text: string, offset: number): string[];
  parseTokens(tokens: Iterable<EvaluatedToken>, text: string): ParseResult;
  expectedAfter(tokens: Iterable<EvaluatedToken>): string[];
  readonly TOKEN_TEXTS: ReadonlyMap<string, string>;
}

export type ParsedText = ParseResult & Pick<EvaluatedText, 'firstGuess'>;

/** A generated parser with its lexer, whichever kind that is. */
export class UserLanguage {
  readonly description: LanguageDescription;
  private readonly parser: Parser;
  private readonly evaluate: ((text: string) => EvaluatedText) | undefined;
  private readonly keywordTerminals: ReadonlySet<string>;
  /** The characters other than letters and digits that keywords have, as `#include` has. */
  private readonly signs: string;

  /** `load` is `require` in the extension's folder. */
  constructor(load: (path: string) => unknown) {
    this.description = load('./language.json') as LanguageDescription;
    this.parser = load('./parser.js') as Parser;
    const { lexer, keywords } = this.description;
    this.evaluate = lexer && (load('./lexer.js') as { unpackLexer: typeof unpackLexer }).unpackLexer(lexer);
    this.keywordTerminals = new Set(keywords.map(([terminal]) => terminal));
    this.signs = keywords.map(([, word]) => word.replace(/[\p{L}\p{N}]/gu, '')).join('');
  }

  /** Whether a token is a keyword or punctuation, and not a name or a value. */
  isFixed({ symbol, start, end }: ParserNode): boolean {
    // The one text of a string that is read in a mode is only its closing quote.
    return (
      end - start <= (this.parser.TOKEN_TEXTS.get(symbol)?.length ?? -1) || this.keywordTerminals.has(symbol)
    );
  }

  parse(text: string): ParsedText {
    if (!this.evaluate) return { ...this.parser.parse(text), firstGuess: Infinity };
    const { tokens, firstGuess } = this.evaluate(text);
    return { ...this.parser.parseTokens(tokens, text), firstGuess };
  }

  /** The keywords that can take the place of the text from `start` to the offset. */
  complete(text: string, offset: number): { start: number; words: string[] } {
    const isWord = (char: string) => /[\p{L}\p{N}_]/u.test(char);
    let [start, word] = [offset, offset];
    while (start > 0 && (isWord(text[start - 1]) || this.signs.includes(text[start - 1]))) start--;
    while (word > start && isWord(text[word - 1])) word--;
    // A sign may also be a token of its own.
    const withSigns = start < word ? this.keywordsAt(text, start, offset) : [];
    const typed = text.slice(start, offset).toLowerCase();
    return withSigns.some((keyword) => keyword.toLowerCase().startsWith(typed))
      ? { start, words: withSigns }
      : { start: word, words: this.keywordsAt(text, word, offset) };
  }

  private keywordsAt(text: string, start: number, end: number): string[] {
    const before = text.slice(0, start);
    const expected = new Set(
      this.evaluate
        ? this.parser.expectedAfter(
            this.tokensOf(text).filter((token) => token.end <= start && token.start < start),
          )
        : this.parser.expectedAt(text, start),
    );
    const words = this.description.keywords.flatMap(([terminal, word]) =>
      expected.has(terminal) ? word : [],
    );
    // In a comment or a string, a keyword would start no token.
    const startsToken = (word: string) =>
      this.tokensOf(before + word + text.slice(end)).some(
        (token) => token.start === start && token.end > start,
      );
    return words.length > 0 && startsToken(words[0]) ? [...new Set(words)] : [];
  }

  /** Without white space and comments. */
  private tokensOf(text: string): EvaluatedToken[] {
    return this.evaluate?.(text).tokens ?? [...this.parser.lex(text, { omit: this.description.layoutKinds })];
  }
}
