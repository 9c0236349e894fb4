import type { Budget } from '../../text/budget';
import type { Task } from '../../text/task';
import type { ProductionId } from '../grammar';
import type { StateId } from '../lr/automaton';
import { FAIL, forEachMove, productionOf } from '../run/moves';
import type { ParseTable } from '../run/parse-table';
import { LETTERS_PER_STEP } from '../search/machine';
import { both, NEW, OLD, type Both } from './alphabet';
import { UNMATCHED, type RuleMatches } from './rule-matches';

/** What a state does on a token, where that is not to reduce. `REFUSES` is the error of `%nonassoc`. */
const [NOTHING, SHIFTS, REFUSES] = [UNMATCHED - 1, UNMATCHED - 2, UNMATCHED - 3];

/**
 * Whether two parsers make the same moves on every input, until one of them has no move at all. It walks the pairs
 * of states that one prefix leads to. If so, no input is regrouped, and those that one parser accepts alone are
 * the ones whose tree has a production that the other lacks. Both tables must have complete lookaheads.
 */
export function* areInLockstep(
  tables: Both<ParseTable>,
  matches: RuleMatches,
  budget: Budget,
): Task<boolean> {
  const twins = exactTwins(tables, matches);
  if (!twins) return false;
  const [old, next] = both((side) => tables[side].tables.automaton);
  yield* old.complete();
  yield* next.complete();
  const rows = both((side) => new Int32Array(tables[side].shape.terminalCount));
  const targets = new Int32Array(tables[NEW].shape.symbolCount);
  const pairs: Both<StateId>[] = [[tables[OLD].startState, tables[NEW].startState]];
  // Nearly every state has one partner, which spares a look into the set.
  const lastPartner = new Int32Array(old.stateCount);
  const seen = new Set<number>();
  const { symbols, productions } = twins;

  function agree(states: Both<StateId>): boolean {
    if (states.every((state, side) => onlyShifts(tables[side], state))) return true;
    const [own, other] = both((side) => onlyReduction(tables[side], states[side]));
    if (own >= 0 && other >= 0 && productions[own] === other) return true;
    for (const side of [OLD, NEW]) fillRow(tables[side], states[side], rows[side]);
    for (let token = 0; token < rows[OLD].length; token++) {
      const twin = symbols[token];
      const move = rows[OLD][token];
      if (move === NOTHING || twin === UNMATCHED || rows[NEW][twin] === NOTHING) continue;
      if ((move < 0 ? move : productions[move]) !== rows[NEW][twin]) return false;
    }
    return true;
  }

  function follow([from, twinFrom]: Both<StateId>): void {
    const [start, end] = [next.transitions.starts[twinFrom], next.transitions.starts[twinFrom + 1]];
    for (let at = start; at < end; at++) targets[next.transitions.values[at]] = next.targets[at];
    for (let at = old.transitions.starts[from]; at < old.transitions.starts[from + 1]; at++) {
      const twin = symbols[old.transitions.values[at]];
      const [target, partner] = [old.targets[at], twin === UNMATCHED ? 0 : targets[twin]];
      if (partner === 0 || lastPartner[target] === partner) continue;
      lastPartner[target] = partner;
      const key = target * next.stateCount + partner;
      if (!seen.has(key)) pairs.push([target, partner]);
      seen.add(key);
    }
    for (let at = start; at < end; at++) targets[next.transitions.values[at]] = 0;
  }

  for (const states of pairs) {
    if (!agree(states)) return false;
    follow(states);
    if (budget.isDueAfter(Math.ceil(rows[OLD].length / LETTERS_PER_STEP))) yield;
  }
  return true;
}

/** The new version's symbols and productions by the old one's, with mid-rule actions. Nothing if one has moved. */
function exactTwins([{ grammar: old }, { grammar: next }]: Both<ParseTable>, matches: RuleMatches) {
  const [symbols, productions] = [matches.symbols[OLD].slice(), matches.productions[OLD].slice()];
  const isAction = (symbol: number) => old.symbols[symbol].role === 'midrule';
  if (productions[0] !== 0) return undefined;
  for (const [id, { lhs, rhs }] of old.productions.entries()) {
    if (productions[id] === UNMATCHED || isAction(lhs)) continue;
    const twin = next.productions[productions[id]].rhs;
    const fits = (symbol: number, at: number) =>
      isAction(symbol) === (next.symbols[twin[at]].role === 'midrule');
    if (twin.length !== rhs.length || !rhs.every(fits)) return undefined;
    rhs.forEach((symbol, at) => isAction(symbol) && (symbols[symbol] = twin[at]));
  }
  const productionOf = new Map<number, ProductionId>(next.productions.map(({ lhs }, id) => [lhs, id]));
  for (const [id, { lhs }] of old.productions.entries())
    if (isAction(lhs)) productions[id] = productionOf.get(symbols[lhs]) ?? UNMATCHED;
  return { symbols, productions };
}

function onlyShifts({ tables }: ParseTable, state: StateId): boolean {
  const { starts } = tables.automaton.reductions;
  return starts[state] === starts[state + 1];
}

/** The production of a state that has no other item, or -1. */
function onlyReduction({ tables: { automaton } }: ParseTable, state: StateId): ProductionId {
  const { transitions, reductions } = automaton;
  const isAlone =
    transitions.starts[state] === transitions.starts[state + 1] &&
    reductions.starts[state] + 1 === reductions.starts[state + 1];
  return isAlone ? reductions.values[reductions.starts[state]] : -1;
}

/** By token: the production that the state reduces by, or one of the constants. */
function fillRow({ tables }: ParseTable, state: StateId, row: Int32Array): void {
  row.fill(NOTHING);
  forEachMove(tables, state, (token, move) => {
    row[token] = move === FAIL ? REFUSES : move > 0 ? SHIFTS : productionOf(move);
  });
}
