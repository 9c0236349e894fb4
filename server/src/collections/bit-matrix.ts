/** Equal-sized bitsets, one for each row, in a single typed array. */
export class BitMatrix {
  readonly wordsPerRow: number;
  readonly words: Int32Array;

  constructor(
    readonly rows: number,
    readonly columns: number,
  ) {
    this.wordsPerRow = (columns + 31) >>> 5;
    this.words = new Int32Array(rows * this.wordsPerRow);
  }

  has(row: number, column: number): boolean {
    return (this.words[row * this.wordsPerRow + (column >>> 5)] & (1 << column)) !== 0;
  }

  add(row: number, column: number): void {
    this.words[row * this.wordsPerRow + (column >>> 5)] |= 1 << column;
  }

  remove(row: number, column: number): void {
    this.words[row * this.wordsPerRow + (column >>> 5)] &= ~(1 << column);
  }

  clearRow(row: number): void {
    this.words.fill(0, row * this.wordsPerRow, (row + 1) * this.wordsPerRow);
  }

  /** Adds a row of `source`, which has as many columns. Returns whether anything was new. */
  unite(row: number, source: BitMatrix, sourceRow: number): boolean {
    const { words, wordsPerRow } = this;
    const sourceWords = source.words;
    let added = 0;
    for (let to = row * wordsPerRow, from = sourceRow * wordsPerRow, end = to + wordsPerRow; to < end; to++) {
      const word = sourceWords[from++];
      added |= word & ~words[to];
      words[to] |= word;
    }
    return added !== 0;
  }

  /** Adds to each row that of `source`, which has as many columns. Returns whether anything was new. */
  uniteRows(source: BitMatrix): boolean {
    let grew = false;
    for (let row = 0; row < this.rows; row++) grew = this.unite(row, source, row) || grew;
    return grew;
  }

  intersects(row: number, other: BitMatrix, otherRow: number): boolean {
    const { words, wordsPerRow } = this;
    for (let word = 0; word < wordsPerRow; word++) {
      if (words[row * wordsPerRow + word] & other.words[otherRow * wordsPerRow + word]) return true;
    }
    return false;
  }

  /** How many columns are set in a row. */
  size(row: number): number {
    const { words, wordsPerRow } = this;
    let size = 0;
    for (let word = row * wordsPerRow; word < (row + 1) * wordsPerRow; word++) size += bitCount(words[word]);
    return size;
  }

  /** The columns set in a row, ascending. With `other`, only those also set in its row. */
  members(row: number, other: BitMatrix = this, otherRow = row): number[] {
    const { words, wordsPerRow } = this;
    const members: number[] = [];
    for (let word = 0; word < wordsPerRow; word++) {
      let bits = words[row * wordsPerRow + word] & other.words[otherRow * wordsPerRow + word];
      for (; bits !== 0; bits &= bits - 1) members.push((word << 5) + lowestBit(bits));
    }
    return members;
  }
}

export function lowestBit(bits: number): number {
  return 31 - Math.clz32(bits & -bits);
}

export function bitCount(bits: number): number {
  const pairs = (bits - ((bits >>> 1) & 0x55555555)) | 0;
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}
