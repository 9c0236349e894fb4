import { sameElements } from '../../collections/same';
import type { SymbolId } from '../../grammar/grammar';
import type { ParseTable } from '../../grammar/run/parse-table';
import { drivenTokens, withoutSent } from '../../grammar/run/token-rewriter';
import { isFailure, type Failure } from '../../text/failure';
import type { Task } from '../../text/task';
import { indentationTerminals, indentedText } from './indented-text';
import { keywordsOf } from './keyword-lookup';
import { cannotRun, parseTableOf, readSample, type Language } from './sample-reader';
import { tokenSpeller } from './token-spellings';

export interface SpelledText {
  readonly text: string;
  /** The language's lexer, or else the default scanner, reads the text as the tokens. */
  readonly readsBack: boolean;
}

/** Writes tokens as text that a user could type. */
export class Speller {
  readonly wordOf: (token: SymbolId) => string | undefined;
  private readonly computed: ReadonlySet<SymbolId | undefined>;

  /** Fails if errors keep the grammar or its lexer from running. */
  static *of(language: Language): Task<Speller | Failure> {
    const { grammar, pair } = language;
    const table = parseTableOf(grammar);
    if (!table) return cannotRun(grammar);
    if (pair && !pair.lexer.dfas) return cannotRun(pair.lexer);
    yield;
    return new Speller(language, table);
  }

  private constructor(
    readonly language: Language,
    readonly table: ParseTable,
  ) {
    const { pair } = language;
    this.wordOf = tokenSpeller(language, table);
    const keywords = pair ? Array.from(keywordsOf(pair).words.values(), ({ terminal }) => terminal) : [];
    this.computed = new Set([...keywords, ...drivenTokens(table.grammar.driver)]);
  }

  canSpell(token: SymbolId): boolean {
    const { language, table } = this;
    const untyped = [...indentationTerminals(language.pair), ...drivenTokens(table.grammar.driver)];
    return untyped.includes(token) || this.wordOf(token) !== undefined;
  }

  /** Whether the token's word, all alone, is read as it. That of a typedef name is not, nor one inside a string. */
  *readsAlone(token: SymbolId): Task<boolean> {
    const word = this.wordOf(token);
    return word === undefined || ((yield* this.read(word)) ?? []).includes(token);
  }

  /** A guess at the length of the token's text, which runs no lexer. Undefined if nothing seems to give the token. */
  likelyLength(token: SymbolId): number | undefined {
    const { pair } = this.language;
    const { literal, name } = this.table.grammar.symbols[token];
    if (!pair || pair.producers.has(token)) return literal?.length ?? 1;
    return this.computed.has(token) ? name.length : undefined;
  }

  /** `own` has words, by position, that take the place of the usual ones. */
  *spell(terminals: readonly SymbolId[], own?: ReadonlyMap<number, string>): Task<SpelledText> {
    const { language, table, wordOf } = this;
    const { driver, symbols } = table.grammar;
    const typed = withoutSent(driver, terminals);
    const sentFirst = (driver?.first ?? []).reduce(
      (count, token) => count + Number(terminals[count] === token),
      0,
    );
    const ofIndentation = indentationTerminals(language.pair);
    // A number past the symbols stands for the word at a position.
    const marked = typed.map((token, at) =>
      ofIndentation.includes(token) ? token : symbols.length + sentFirst + at,
    );
    const wordAt = (at: number) =>
      own?.get(at) ?? wordOf(terminals[at]) ?? symbols[terminals[at]].literal ?? symbols[terminals[at]].name;
    const write = (joined: ReadonlySet<number>) =>
      indentedText(language.pair, marked, (line) =>
        line
          .map((mark) => mark - symbols.length)
          .map(
            (at, index) =>
              (index === 0 || joined.has(at) || wordAt(at - 1).endsWith('\n') ? '' : ' ') + wordAt(at),
          )
          .join(''),
      );

    // Where a space is misread, as inside a string, the words at the first wrong token are joined.
    let joined = new Set<number>();
    let wrong = yield* this.firstMisread(write(joined), terminals);
    for (let before = -1; wrong > before && wrong < Infinity;) {
      before = wrong;
      for (const more of [[before], [before + 1], [before, before + 1], [...terminals.keys()]]) {
        const tried = new Set([...joined, ...more]);
        const reached = yield* this.firstMisread(write(tried), terminals);
        if (reached > wrong) [joined, wrong] = [tried, reached];
        if (wrong > before) break;
      }
    }
    return { text: write(wrong === Infinity ? joined : new Set()), readsBack: wrong === Infinity };
  }

  private *firstMisread(text: string, terminals: readonly SymbolId[]): Task<number> {
    const read = (yield* this.read(text)) ?? [];
    if (sameElements(read, terminals)) return Infinity;
    const wrong = terminals.findIndex((token, at) => token !== read[at]);
    return wrong < 0 ? terminals.length : wrong;
  }

  /** What the parser gets for the text. */
  *read(text: string): Task<SymbolId[] | undefined> {
    const read = yield* readSample(this.language, text);
    return isFailure(read) ? undefined : [...read.tokens.terminals];
  }
}
