import { TABLES } from './written';

export const END_OF_INPUT = 0;
export const FAIL = 0;
export const STATES = TABLES.defaults.length;
export const LHS = Int32Array.from(TABLES.lhs);
export const LENGTHS = Int32Array.from(TABLES.lengths);
const RHS_STARTS = partialSums(TABLES.lengths);
const CHANGE_STARTS = partialSums(TABLES.changeCounts);

/** By state, once it is entered: its move on each symbol, one place up to make room for UNKNOWN. */
export const ROWS: (Int32Array | undefined)[] = TABLES.defaults.map(() => undefined);
const RULES: (string | undefined)[] = TABLES.lhs.map(() => undefined);

/** On a nonterminal, it gives the state to go to. */
export function moveOn(state: number, symbol: number): number {
  return (ROWS[state] ?? buildRow(state))[symbol + 1];
}

export function buildRow(state: number): Int32Array {
  const row = entriesOf(state).map((entry) => (entry > 0 ? entry - 1 : entry || TABLES.defaults[state]));
  ROWS[state] = row;
  return row;
}

function entriesOf(state: number): Int32Array {
  const { bases, changes, symbols } = TABLES;
  const row = bases[state] > 0 ? entriesOf(state - bases[state]) : new Int32Array(symbols.length + 1);
  for (let at = CHANGE_STARTS[state], column = 0; at < CHANGE_STARTS[state + 1]; at++) {
    column += changes[2 * at];
    row[column] = changes[2 * at + 1];
  }
  return row;
}

export function needsToken(state: number): boolean {
  return (TABLES.flags[state] & 1) !== 0;
}

export function isFinal(state: number): boolean {
  return (TABLES.flags[state] & 2) !== 0;
}

/** "expr: expr '+' expr" */
export function ruleOf(production: number): string {
  const { symbols, rhs } = TABLES;
  const parts = () => rhs.slice(RHS_STARTS[production], RHS_STARTS[production + 1]).map((id) => symbols[id]);
  const rule = RULES[production] ?? `${symbols[LHS[production]]}: ${parts().join(' ') || '(empty)'}`;
  RULES[production] = rule;
  return rule;
}

export function fieldAt(production: number, child: number): string | undefined {
  const field = TABLES.fields[RHS_STARTS[production] + child];
  return field > 0 ? TABLES.fieldNames[field - 1] : undefined;
}

function partialSums(counts: readonly number[]): Int32Array {
  const sums = new Int32Array(counts.length + 1);
  counts.forEach((count, at) => (sums[at + 1] = sums[at] + count));
  return sums;
}

export function unpack(inBase36: string): number[] {
  return (inBase36.match(/\S+/g) ?? []).map((digits) => parseInt(digits, 36));
}

/** The numbers, with room for at least as many again. */
export function doubled(values: Int32Array): Int32Array {
  const larger = new Int32Array(2 * values.length);
  larger.set(values);
  return larger;
}
