import { doubled, END_OF_INPUT } from './table';
import { TABLES } from './written';

/** The tokens that the parser sees. After "finish", the end of input stands behind them. */
export class TokenList {
  terminals: Int32Array;
  starts: Int32Array;
  ends: Int32Array;
  count = 0;
  /** By the index of a token that is no terminal: its kind in the lexer. */
  readonly unknownKinds = new Map<number, string>();

  constructor(capacity: number) {
    this.terminals = new Int32Array(capacity + 1);
    this.starts = new Int32Array(capacity + 1);
    this.ends = new Int32Array(capacity + 1);
    for (const token of TABLES.first) this.add(token, 0, 0);
  }

  add(terminal: number, start: number, end: number, unknownKind?: string): void {
    const at = this.count++;
    if (unknownKind !== undefined) this.unknownKinds.set(at, unknownKind);
    if (at === this.terminals.length) {
      this.terminals = doubled(this.terminals);
      this.starts = doubled(this.starts);
      this.ends = doubled(this.ends);
    }
    this.terminals[at] = terminal;
    this.starts[at] = start;
    this.ends[at] = end;
  }

  /** The end of input has text only if a token stands for it. Otherwise it lies right after the last token. */
  finish(isWhole: boolean, start = 0, end = 0): this {
    if (TABLES.rewrites.length > 0) this.rewrite();
    const previous = this.count > 0 ? this.terminals[this.count - 1] : END_OF_INPUT;
    const offset = this.count > 0 ? this.ends[this.count - 1] : 0;
    for (const [token, unlessAfter] of isWhole ? TABLES.last : [])
      if (unlessAfter.indexOf(previous) < 0) this.add(token, offset, offset);
    this.add(END_OF_INPUT, start < end ? start : offset, start < end ? end : offset);
    this.count--;
    return this;
  }

  private rewrite(): void {
    const { terminals, count } = this;
    const allows = (neighbours: readonly number[], at: number) =>
      neighbours.length === 0 ||
      neighbours.indexOf(at >= 0 && at < count ? terminals[at] : END_OF_INPUT) >= 0;
    for (let at = TABLES.first.length; at < count; at++) {
      for (const [from, to, after, before] of TABLES.rewrites) {
        if (from !== terminals[at] || !allows(after, at - 1) || !allows(before, at + 1)) continue;
        terminals[at] = to;
        break;
      }
    }
  }
}
