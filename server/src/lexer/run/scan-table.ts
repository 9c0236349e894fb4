import { DEAD, type LabelledDfa, type ScanTable } from '../dfa/dfa';

/** Characters below this have their column in a flat table. */
export const DIRECT_CHARS = 0x800;

export function columnOf({ directColumns, classes }: ScanTable, char: number): number {
  return char < DIRECT_CHARS ? directColumns[char] : classes.classOf(char) + 1;
}

export function scanTableOf({
  classes,
  stateCount,
  lineStart,
  transitions,
  winners,
}: LabelledDfa): ScanTable {
  const rowLength = classes.count + 1;
  const cells = new Int32Array(stateCount * rowLength);
  for (let state = 0, from = 0, to = 0; state < stateCount; state++) {
    cells[to++] = winners[state];
    for (let column = 1; column < rowLength; column++, from++) {
      cells[to++] = transitions[from] === DEAD ? DEAD : transitions[from] * rowLength;
    }
  }
  const directColumns = new Int32Array(DIRECT_CHARS).map((_, char) => classes.classOf(char) + 1);
  return { cells, lineStart: lineStart * rowLength, directColumns, classes };
}
