import { derived } from '../../collections/memo';
import type { CharClasses } from '../charset/char-classes';
import { DEAD, type TokenDfa } from '../dfa/dfa';

/** Characters below this have their column in a flat table. */
export const DIRECT_CHARS = 0x800;

/**
 * A DFA laid out for the scanning loop. A state is the offset of its row in `cells`. A row holds the
 * state's winner and then, for each class, the next state or `DEAD`.
 */
export interface ScanTable {
  readonly cells: Int32Array;
  readonly lineStart: number;
  readonly directColumns: Int32Array;
  readonly classes: CharClasses;
}

export const scanTableOf = derived(layOut);

export function columnOf({ directColumns, classes }: ScanTable, char: number): number {
  return char < DIRECT_CHARS ? directColumns[char] : classes.classOf(char) + 1;
}

function layOut({ classes, stateCount, lineStart, transitions, winners }: TokenDfa): ScanTable {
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
