import { group } from '../../collections/groups';
import { UNKNOWN_TOKEN } from '../../grammar/run/moves';
import type { ParseTable } from '../../grammar/run/parse-table';
import type { Task } from '../../text/task';
import type { Tables } from './runtime/table-format';

export type PackedRows = Pick<Tables, 'defaults' | 'bases' | 'changeCounts' | 'changes'>;

/** The entries that are not the state's default, by symbol. */
type Entries = ReadonlyMap<number, number>;

/** Building a row takes at most this many others. */
const MAX_CHAIN = 16;
const MAX_CANDIDATES = 4;

/**
 * Writes each row as its differences from an earlier one. The states that expect an expression or a name
 * have nearly the same hundreds of entries, which are most of a large table.
 */
export function* packRows(table: ParseTable): Task<PackedRows> {
  const { stateCount } = table.tables.automaton;
  const [defaults, bases, changeCounts, changes]: number[][] = [[], [], [], []];
  const inputTokens = new Set(table.inputTokens);
  const rows: Entries[] = [];
  const chains: number[] = [];
  /** By symbol and entry: the first and the latest state to have it, of those that others may build on. */
  const holders = new Map<number, [first: number, latest: number]>();
  const keyOf = (symbol: number, entry: number) => entry * table.shape.symbolCount + symbol;
  for (let state = 0; state < stateCount; state++) {
    defaults.push(table.row(state).move(UNKNOWN_TOKEN));
    const row = entriesOf(table, inputTokens, state, defaults[state]);
    const votes = new Map<number, number>();
    for (const [symbol, entry] of row)
      for (const holder of holders.get(keyOf(symbol, entry)) ?? [])
        votes.set(holder, (votes.get(holder) ?? 0) + 1);
    let best = { base: state, differences: [...row] };
    for (const [base] of [...votes].sort((a, b) => b[1] - a[1]).slice(0, MAX_CANDIDATES)) {
      const differences = differencesOf(row, rows[base]);
      if (differences.length < best.differences.length) best = { base, differences };
    }
    rows.push(row);
    chains.push(best.base === state ? 0 : chains[best.base] + 1);
    bases.push(state - best.base);
    changeCounts.push(best.differences.length);
    let previous = -1;
    for (const [symbol, entry] of best.differences.sort((a, b) => a[0] - b[0])) {
      changes.push(symbol - previous, entry);
      previous = symbol;
    }
    for (const [symbol, entry] of chains[state] < MAX_CHAIN && changeCounts[state] > 0 ? row : []) {
      const key = keyOf(symbol, entry);
      holders.set(key, [holders.get(key)?.[0] ?? state, state]);
    }
    yield;
  }
  return { defaults, bases, changeCounts, changes };
}

function entriesOf(
  table: ParseTable,
  inputTokens: ReadonlySet<number>,
  state: number,
  otherwise: number,
): Entries {
  const row = table.row(state);
  const entries = new Map<number, number>();
  const add = (symbol: number, move: number) => entries.set(symbol, move < 0 ? move : move + 1);
  for (const token of row.listedTokens())
    if (inputTokens.has(token) && row.move(token) !== otherwise) add(token, row.move(token));
  if (table.errorToken !== undefined && table.afterError(state) > 0)
    add(table.errorToken, table.afterError(state));
  for (const symbol of group(table.tables.automaton.transitions, state))
    if (symbol >= table.shape.terminalCount) add(symbol, table.goto(state, symbol));
  return entries;
}

function differencesOf(row: Entries, base: Entries): [number, number][] {
  const differences = [...row].filter(([symbol, entry]) => base.get(symbol) !== entry);
  for (const symbol of base.keys()) if (!row.has(symbol)) differences.push([symbol, 0]);
  return differences;
}
