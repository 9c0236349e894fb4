import { IntList } from '../../collections/int-list';
import { LimitExceeded } from '../../text/limits';
import type { Task } from '../../text/task';
import type { ProductionId, SymbolId } from '../grammar';
import type { StateId } from '../lr/automaton';
import { flatten, LEAF, type FlatTree } from './tree';

/** An entry of the parser's stack, and the node of the tree that it holds. It also names the stack that it tops. */
export type Cell = number;

export const BOTTOM: Cell = 0;

const [STATE, BELOW, DEPTH, SYMBOL, PRODUCTION, LAST_CHILD, FROM, TO, WIDTH] = [0, 1, 2, 3, 4, 5, 6, 7, 8];

/** Every stack of a run. Popping overwrites nothing, so an earlier stack costs one number to keep. */
export class Cells {
  private readonly fields = new IntList(1024);

  constructor(
    startState: StateId,
    private readonly maxNodes: number,
  ) {
    this.fields.values[STATE] = startState;
    this.fields.length = WIDTH;
  }

  /** Covers the tokens from `from` up to `to`. Its children are the cells above `below`, up to `lastChild`. */
  push(
    below: Cell,
    state: StateId,
    symbol: SymbolId,
    from: number,
    to: number,
    production = LEAF,
    lastChild = below,
  ): Cell {
    const { fields } = this;
    const at = fields.length;
    if (at > this.maxNodes * WIDTH) throw new LimitExceeded('parseNodes', this.maxNodes);
    fields.reserve(WIDTH);
    fields.length += WIDTH;
    const { values } = fields;
    values[at + STATE] = state;
    values[at + BELOW] = below;
    values[at + DEPTH] = this.depth(below) + 1;
    values[at + SYMBOL] = symbol;
    values[at + PRODUCTION] = production;
    values[at + LAST_CHILD] = lastChild;
    values[at + FROM] = from;
    values[at + TO] = to;
    return at / WIDTH;
  }

  state(cell: Cell): StateId {
    return this.field(cell, STATE);
  }

  below(cell: Cell): Cell {
    return this.field(cell, BELOW);
  }

  /** How many symbols the stack holds. */
  depth(cell: Cell): number {
    return this.field(cell, DEPTH);
  }

  symbol(cell: Cell): SymbolId {
    return this.field(cell, SYMBOL);
  }

  production(cell: Cell): ProductionId {
    return this.field(cell, PRODUCTION);
  }

  from(cell: Cell): number {
    return this.field(cell, FROM);
  }

  to(cell: Cell): number {
    return this.field(cell, TO);
  }

  /** The cells above `base` up to `top`, lowest first, and of those at most the top `max`. */
  between(base: Cell, top: Cell, max = Infinity): Cell[] {
    const cells: Cell[] = [];
    for (let cell = top; cell !== base && cells.length < max; cell = this.below(cell)) cells.push(cell);
    return cells.reverse();
  }

  flattenTrees(roots: readonly Cell[]): Task<FlatTree> {
    const describe = (cell: Cell, pending: Cell[]) => {
      const base = this.below(cell);
      for (let child = this.field(cell, LAST_CHILD); child !== base; child = this.below(child))
        pending.push(child);
      return {
        symbol: this.symbol(cell),
        production: this.production(cell),
        from: this.from(cell),
        to: this.to(cell),
      };
    };
    // Every node is an earlier cell than the top one.
    return flatten(roots, this.maxNodes, describe, roots.at(-1));
  }

  private field(cell: Cell, offset: number): number {
    return this.fields.values[cell * WIDTH + offset];
  }
}
