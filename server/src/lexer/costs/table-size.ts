import { SequenceInterner } from '../../collections/sequence-interner';
import { DEAD, type TokenDfa } from '../dfa/dfa';
import type { Lexer } from '../lexer';

export interface TableSize {
  readonly states: number;
  /** Sets of characters that the automaton tells apart. */
  readonly classes: number;
  readonly tableBytes: number;
}

/** A full table: for each state, a cell for each class and one for the rule that it accepts. */
export function tableSize(
  { stateCount, classes, transitions }: TokenDfa,
  { rules, readsBytes }: Lexer,
): TableSize {
  const columns = new SequenceInterner();
  const column = new Int32Array(stateCount);
  for (let charClass = 0, width = classes.count; charClass < width; charClass++) {
    for (let state = 0; state < stateCount; state++) column[state] = transitions[state * width + charClass];
    const holdsNoByte =
      readsBytes && classes.charsOf(charClass)[0] > 0xff && column.every((state) => state === DEAD);
    if (!holdsNoByte) columns.intern(column, 0, stateCount);
  }
  const rowBytes = columns.count * bytesFor(stateCount) + bytesFor(rules.length);
  return { states: stateCount, classes: columns.count, tableBytes: stateCount * rowBytes };
}

/** A cell holds one of `count` values, or none. */
function bytesFor(count: number): number {
  return count < 2 ** 8 ? 1 : count < 2 ** 16 ? 2 : 4;
}
