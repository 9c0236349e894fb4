import { MAX_BACK } from '../../../grammar/recovery/repair-search';
import { LoopDetector } from '../../../grammar/run/loop-detector';
import { BOTTOM, Cells } from './cells';
import { STATES } from './table';
import type { TokenList } from './token-list';
import { Trial } from './trial';

/** Most grammars make fewer nodes than this for each token. Memory that stays unused costs next to nothing. */
const NODES_PER_TOKEN = 3;

/** A parser's stack and its place in the input, with the steps that error recovery is made of. */
export class Machine {
  readonly tokens: TokenList;
  readonly cells: Cells;
  readonly trial: Trial;
  /** By position, in a ring whose size is a power of two: the stack before each of the last tokens. */
  readonly earlier = new Int32Array(1 << (32 - Math.clz32(MAX_BACK)));
  top = BOTTOM;
  /** The stack before any move on the token at "position". */
  settled = BOTTOM;
  position = 0;
  /** A parser that reads tokens only when it must would have the one at "position" in hand. */
  hasLookahead = false;
  /** An error is not reported until this many more tokens are shifted. */
  shiftsToGo = 0;
  /** The token at "position" is known to be shifted after its reductions. */
  protected isChecked = false;
  protected readonly detector = new LoopDetector(STATES);

  constructor(tokens: TokenList) {
    this.tokens = tokens;
    this.cells = new Cells(NODES_PER_TOKEN * tokens.count);
    this.trial = new Trial(this.cells);
  }

  get isAtEnd(): boolean {
    return this.position === this.tokens.count;
  }

  stackBefore(position: number): number {
    return this.earlier[position % this.earlier.length];
  }

  settle(top: number): void {
    this.top = this.settled = this.earlier[this.position % this.earlier.length] = top;
    this.isChecked = false;
    this.detector.reset();
  }

  discard(count = 1): void {
    this.position += count;
    if (count > 0) this.hasLookahead = false;
    this.settle(this.top);
  }

  /** Pops down to "base", and pushes a symbol that stands for all the text since. */
  standIn(base: number, symbol: number, state: number): void {
    const { cells } = this;
    const popped = cells.between(base, this.top);
    const from = popped.length > 0 ? cells.from(popped[0]) : cells.to(base);
    this.settle(cells.push(base, state, ~symbol, from, this.position));
  }
}
