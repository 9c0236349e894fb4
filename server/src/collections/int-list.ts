/** A growing list of 32-bit integers. */
export class IntList {
  /** Valid up to `length`. Replaced when the list grows, so do not keep it across a `push`. */
  values: Int32Array;
  length = 0;

  constructor(capacity = 64) {
    this.values = new Int32Array(Math.max(capacity, 4));
  }

  push(value: number): void {
    if (this.length === this.values.length) this.reserve(1);
    this.values[this.length++] = value;
  }

  /** Makes room for `count` more values. */
  reserve(count: number): void {
    if (this.length + count <= this.values.length) return;
    const larger = new Int32Array(Math.max(this.values.length * 2, this.length + count));
    larger.set(this.values);
    this.values = larger;
  }

  /** Lengthens a list that was never shortened with zeros. */
  extendTo(length: number): void {
    this.reserve(length - this.length);
    this.length = Math.max(this.length, length);
  }

  /** Saves the copy, for a list that is complete. */
  view(): Int32Array {
    return this.values.subarray(0, this.length);
  }

  toArray(): Int32Array {
    return this.values.slice(0, this.length);
  }
}
