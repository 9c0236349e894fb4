import { IntList } from '../../collections/int-list';
import { END_OF_INPUT, type SymbolId } from '../../grammar/grammar';
import type { Span } from '../../text/span';

/** The tokens that the parser sees, without the end of input. Each array is by token. */
export interface SampleTokens {
  readonly source: 'lexer' | 'default-scanner' | 'trace';
  /** -1 for text that is no terminal of the grammar. */
  readonly terminals: Int32Array;
  readonly starts: Int32Array;
  readonly ends: Int32Array;
  /** By token: why it is no terminal, or why it may be another. A sentence. */
  readonly doubts: ReadonlyMap<number, string>;
  /** Where the input ends. It has text if the lexer stopped there. */
  readonly end: Span;
}

export class TokenCollector {
  private readonly terminals = new IntList();
  private readonly starts = new IntList();
  private readonly ends = new IntList();
  private readonly doubts = new Map<number, string>();

  add(terminal: SymbolId, start: number, end: number, doubt?: string): void {
    if (doubt) this.doubts.set(this.terminals.length, doubt);
    this.terminals.push(terminal);
    this.starts.push(start);
    this.ends.push(end);
  }

  /** By default the input ends right after its last token, which is where a missing one belongs. */
  finish(source: SampleTokens['source'], end?: Span): SampleTokens {
    const ends = this.ends.toArray();
    const last = ends.at(-1) ?? 0;
    const [terminals, starts] = [this.terminals.toArray(), this.starts.toArray()];
    return { source, terminals, starts, ends, doubts: this.doubts, end: end ?? { start: last, end: last } };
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
