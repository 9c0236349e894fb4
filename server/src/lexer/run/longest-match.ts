import { DEAD, START, type TokenDfa } from '../dfa/dfa';
import { INCOMPLETE, INVALID } from '../lexer';
import { columnOf, DIRECT_CHARS, scanTableOf, type ScanTable } from './scan-table';

const CHECKPOINT_BITS = 5;

/**
 * Finds longest matches of one DFA in one text. Backing up alone would be quadratic on text such as
 * many unclosed comments, so a long scan that found nothing leaves its states behind, and a later
 * scan that meets one stops (Reps, "Maximal-munch" tokenization in linear time). States are kept
 * only at every 32nd offset, which keeps the memo small and out of the inner loop.
 */
export class LongestMatch {
  /** Where the last match ends. */
  end = 0;
  private readonly table: ScanTable;
  /** For a checkpoint, the states from which no further match is reached. */
  private readonly failed = new Map<number, Set<number>>();
  private failedUntil = 0;

  constructor(
    dfa: TokenDfa,
    private readonly text: string,
  ) {
    this.table = scanTableOf(dfa);
  }

  /** Returns the rule, `INVALID` or `INCOMPLETE`, and sets `end`. There must be text at `start`. */
  matchAt(start: number, atLineStart = false): number {
    const { text, table } = this;
    const { cells, directColumns } = table;
    const length = text.length;
    let rule = INCOMPLETE;
    let end = start;
    let at = start;
    const firstState = atLineStart ? table.lineStart : START;
    let state = firstState;
    scan: do {
      const pause =
        at < this.failedUntil ? Math.min(length, ((at >> CHECKPOINT_BITS) + 1) << CHECKPOINT_BITS) : length;
      while (at < pause) {
        const unit = text.charCodeAt(at);
        if (unit < DIRECT_CHARS) {
          state = cells[state + directColumns[unit]];
          if (state === DEAD) break scan;
          at++;
        } else {
          const char = text.codePointAt(at) ?? unit;
          state = cells[state + columnOf(table, char)];
          if (state === DEAD) break scan;
          at += char > 0xffff ? 2 : 1;
        }
        if (cells[state] >= 0) {
          rule = cells[state];
          end = at;
        }
      }
      // With no match yet, the scan goes on: an incomplete token takes all that it reads.
    } while (at < length && !(rule >= 0 && this.failed.get(at >> CHECKPOINT_BITS)?.has(state)));

    if (at === start) {
      this.end = this.endOfInvalid(start);
      return INVALID;
    }
    this.end = rule === INCOMPLETE ? at : end;
    if ((at - this.end) >> CHECKPOINT_BITS > 0) this.remember(firstState, start, end, at);
    return rule;
  }

  private endOfInvalid(at: number): number {
    for (let char; (char = this.text.codePointAt(at)) !== undefined; at += char > 0xffff ? 2 : 1) {
      if (this.table.cells[START + columnOf(this.table, char)] !== DEAD) break;
    }
    return at;
  }

  /** Walks a scan again, and notes its states from the end of its match to where it stopped. */
  private remember(firstState: number, start: number, end: number, stop: number): void {
    if (start >= this.failedUntil) this.failed.clear();
    this.failedUntil = Math.max(this.failedUntil, stop);
    for (let at = start, state = firstState; at < stop;) {
      const char = this.text.codePointAt(at) ?? 0;
      const before = at >> CHECKPOINT_BITS;
      state = this.table.cells[state + columnOf(this.table, char)];
      at += char > 0xffff ? 2 : 1;
      const checkpoint = at >> CHECKPOINT_BITS;
      if (checkpoint === before || at < end) continue;
      this.failed.set(checkpoint, (this.failed.get(checkpoint) ?? new Set<number>()).add(state));
    }
  }
}
