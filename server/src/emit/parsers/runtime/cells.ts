import { doubled } from './table';
import { TABLES } from './written';

// A cell is an entry of the parser's stack and a node of the tree. It is known by its offset in one array.
export const STATE = 0;
export const BELOW = 1;
export const DEPTH = 2;
/** A production, or the complement of a leaf's symbol. */
export const MAKER = 3;
/** The children are the cells from this one down to the cell's own BELOW. */
export const LAST_CHILD = 4;
/** The node covers the tokens from FROM up to TO. */
export const FROM = 5;
export const TO = 6;
export const WIDTH = 7;
export const BOTTOM = 0;

/** Every stack of a run. Popping overwrites nothing, so an earlier stack costs one number to keep. */
export class Cells {
  values: Int32Array;
  length = WIDTH;

  constructor(capacity: number) {
    this.values = new Int32Array((capacity + 1) * WIDTH);
    this.values[STATE] = TABLES.startState;
  }

  push(below: number, state: number, maker: number, from: number, to: number, lastChild = below): number {
    const cell = this.length;
    const values = this.reserve(1);
    this.length += WIDTH;
    values[cell + STATE] = state;
    values[cell + BELOW] = below;
    values[cell + DEPTH] = values[below + DEPTH] + 1;
    values[cell + MAKER] = maker;
    values[cell + LAST_CHILD] = lastChild;
    values[cell + FROM] = from;
    values[cell + TO] = to;
    return cell;
  }

  reserve(count: number): Int32Array {
    while (this.length + count * WIDTH > this.values.length) this.values = doubled(this.values);
    return this.values;
  }

  state(cell: number): number {
    return this.values[cell + STATE];
  }

  below(cell: number): number {
    return this.values[cell + BELOW];
  }

  depth(cell: number): number {
    return this.values[cell + DEPTH];
  }

  maker(cell: number): number {
    return this.values[cell + MAKER];
  }

  symbol(cell: number): number {
    const maker = this.maker(cell);
    return maker < 0 ? ~maker : TABLES.lhs[maker];
  }

  from(cell: number): number {
    return this.values[cell + FROM];
  }

  to(cell: number): number {
    return this.values[cell + TO];
  }

  children(cell: number): number[] {
    return this.between(this.below(cell), this.values[cell + LAST_CHILD]);
  }

  /** The cells above "base" up to "top", lowest first. */
  between(base: number, top: number): number[] {
    const cells: number[] = [];
    for (let cell = top; cell !== base; cell = this.below(cell)) cells.push(cell);
    return cells.reverse();
  }
}
