/** Larger arrays are freed as usual, so that one huge automaton does not hold memory for the others. */
const MAX_SHARED_LENGTH = 1 << 20;

/**
 * Lends zeroed arrays for the work on one automaton. A lexer may have hundreds of small automata, and fresh memory
 * for each would cost more than their work.
 */
export class Arena {
  private buffer = new Int32Array(0);
  private used = 0;
  private lentLength = 0;

  take(length: number): Int32Array {
    if (length > MAX_SHARED_LENGTH) return new Int32Array(length);
    this.lentLength += length;
    if (this.used + length > this.buffer.length) return new Int32Array(length);
    return this.buffer.subarray(this.used, (this.used += length));
  }

  /** A longer array that starts with `values`. */
  grown(values: Int32Array, length: number): Int32Array {
    const longer = this.take(length);
    longer.set(values);
    return longer;
  }

  /** The start of a lent array, in a form that outlives a reset. */
  kept(values: Int32Array, length: number): Int32Array {
    const isWorthKeeping = values.length > MAX_SHARED_LENGTH && 3 * length > values.length;
    return isWorthKeeping ? values.subarray(0, length) : values.slice(0, length);
  }

  /** Takes back all that was lent, and makes room for as much again. */
  reset(): void {
    const wanted = Math.min(this.lentLength, MAX_SHARED_LENGTH);
    if (wanted > this.buffer.length) this.buffer = new Int32Array(2 * wanted);
    else this.buffer.fill(0, 0, this.used);
    this.used = this.lentLength = 0;
  }
}
