import { DEAD, distinctColumns, type TokenDfa } from '../dfa/dfa';
import type { Lexer } from '../lexer';

export interface TableSize {
  readonly states: number;
  /** Sets of characters that the automaton tells apart. */
  readonly classes: number;
  readonly tableBytes: number;
}

/** A full table: for each state, a cell for each class and one for the rule that it accepts. */
export function tableSize(dfa: TokenDfa, { rules, readsBytes }: Lexer): TableSize {
  const { stateCount, classes, transitions, winners } = dfa;
  const isDead = (charClass: number) =>
    winners.every((_, state) => transitions[state * classes.count + charClass] === DEAD);
  const holdsNoByte = (charClass: number) =>
    readsBytes && classes.charsOf(charClass)[0] > 0xff && isDead(charClass);
  const columns = new Set(distinctColumns(dfa).filter((_, charClass) => !holdsNoByte(charClass))).size;
  const rowBytes = columns * bytesFor(stateCount) + bytesFor(rules.length);
  return { states: stateCount, classes: columns, tableBytes: stateCount * rowBytes };
}

/** A cell holds one of `count` values, or none. */
function bytesFor(count: number): number {
  return count < 2 ** 8 ? 1 : count < 2 ** 16 ? 2 : 4;
}
