import { IntList } from '../../collections/int-list';
import { END_OF_INPUT, type Driver, type SymbolId } from '../../grammar/grammar';
import { TokenRewriter } from '../../grammar/run/token-rewriter';
import type { Span } from '../../text/span';
import type { LexedToken } from '../tokens';

/** The tokens that the parser sees, without the end of input. Each array is by token. */
export interface SampleTokens {
  readonly source: 'lexer' | 'default-scanner' | 'trace' | 'names' | 'command';
  /** -1 for text that is no terminal of the grammar. */
  readonly terminals: Int32Array;
  readonly starts: Int32Array;
  readonly ends: Int32Array;
  /** Like `starts`, but a string that the lexer reads in several matches starts at its first. */
  readonly origins: Int32Array;
  /** By token: why it is no terminal, or why it may be another. A sentence. */
  readonly doubts: ReadonlyMap<number, string>;
  /** Where the input ends. It has text if the lexer stopped there. */
  readonly end: Span;
  /** The lexer's uncertain tokens, skipped ones too. */
  readonly guessed: readonly LexedToken[];
  /** All of the lexer's tokens, where the parser had a part in them. */
  readonly fed?: readonly LexedToken[];
  /** How many tokens at each end the driver sent. They have no text. */
  readonly sent: { readonly first: number; readonly last: number };
}

export class TokenCollector {
  readonly guessed: LexedToken[] = [];
  /** By token, where they differ from its start. */
  readonly origins = new Map<number, number>();
  private readonly terminals = new IntList();
  private readonly starts = new IntList();
  private readonly ends = new IntList();
  private readonly doubts = new Map<number, string>();
  private readonly rewriter: TokenRewriter | undefined;

  /** With a driver, `terminals` lacks the latest token while the next one decides what it becomes. */
  constructor(
    private readonly driver?: Driver,
    private readonly fed?: readonly LexedToken[],
  ) {
    for (const token of driver?.first ?? []) this.addSent(token, 0);
    this.rewriter = driver && new TokenRewriter(driver, (token) => this.terminals.push(token));
  }

  get length(): number {
    return this.starts.length;
  }

  add(terminal: SymbolId, start: number, end: number, doubt?: string): void {
    if (doubt) this.doubts.set(this.starts.length, doubt);
    if (this.rewriter) this.rewriter.push(terminal);
    else this.terminals.push(terminal);
    this.starts.push(start);
    this.ends.push(end);
  }

  /** By default the input ends right after its last token, which is where a missing one belongs. */
  finish(source: SampleTokens['source'], end?: Span): SampleTokens {
    const closing = this.rewriter?.end() ?? [];
    for (const token of closing) this.addSent(token, this.ends.values[this.ends.length - 1] ?? 0);
    const sent = { first: this.driver?.first.length ?? 0, last: closing.length };
    const ends = this.ends.toArray();
    const last = ends.at(-1) ?? 0;
    const [terminals, starts] = [this.terminals.toArray(), this.starts.toArray()];
    return {
      source,
      terminals,
      starts,
      ends,
      origins: this.origins.size > 0 ? starts.map((start, at) => this.origins.get(at) ?? start) : starts,
      doubts: this.doubts,
      end: end ?? { start: last, end: last },
      sent,
      fed: this.fed,
      guessed: this.guessed,
    };
  }

  private addSent(terminal: SymbolId, offset: number): void {
    this.terminals.push(terminal);
    this.starts.push(offset);
    this.ends.push(offset);
  }
}

/** The text of the tokens from `from` up to `to`. With none, the place before token `from`. */
export function spanOfTokens({ starts, ends, end }: SampleTokens, from: number, to: number): Span {
  const start = from < starts.length ? starts[from] : end.start;
  return { start, end: to > from ? ends[to - 1] : start };
}

export function spanOfToken(tokens: SampleTokens, position: number): Span {
  return position < tokens.starts.length ? spanOfTokens(tokens, position, position + 1) : tokens.end;
}

export function tokenAt({ terminals }: SampleTokens, position: number): SymbolId {
  return terminals[position] ?? END_OF_INPUT;
}
