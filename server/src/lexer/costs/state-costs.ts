import { componentsOf } from '../../collections/components';
import { group, groupIndices, groupPairs, ownersOf, type Groups } from '../../collections/groups';
import { Budget } from '../../text/budget';
import type { Task } from '../../text/task';
import type { ModeAutomata } from '../compile';
import { DEAD } from '../dfa/dfa';
import { CELLS_PER_PAUSE } from '../dfa/dfa-budget';
import { firstRules, highestPriority } from '../dfa/tie-break';
import { NO_RULE, type Lexer } from '../lexer';
import { StateRegister, UNSETTLED } from './state-register';

/** Cells of the table that one mode's rules may look at in all. The rules after that get no figure. */
const MAX_STEPS = 300_000_000;
/** Behaviours that earlier rules added save work, until there are this many times the mode's own. */
const MAX_GROWTH = 3;

/**
 * By rule: how many states the mode's minimal DFA would lose without it. Deleting a rule changes only the
 * states that lead to a text which it wins, so only those are minimized again, from the last to the first.
 */
export function* measureStates(
  lexer: Lexer,
  rules: readonly number[],
  automata: ModeAutomata,
  successors: Groups,
): Task<Map<number, number>> {
  const { matches, survivors, dfa } = automata;
  const { componentOf, members, isCyclic, count } = componentsOf(successors);
  const [sources, targets] = [ownersOf(successors), successors.values].map((states) =>
    states.map((state) => componentOf[state]),
  );
  const earlier = groupPairs(count, targets, sources);
  const statesOfSet = groupIndices(survivors.length, matches.matchSetOf);
  const setsOf = automata.setsByRule();
  const winnerWithout = runnerUp(lexer, automata);

  const blocks = minimalStates(automata);
  const blockSizes = new Int32Array(dfa.stateCount);
  for (const block of blocks) blockSizes[block]++;
  const winners = blocks.map((block) => dfa.winners[block]);
  const numbers = blocks.slice();
  const budget = new Budget({ stepsPerPause: CELLS_PER_PAUSE });
  let register = new StateRegister(budget, dfa, matches, winners, numbers);

  /** A plain function, since a generator's loops are slow to be optimized. */
  function statesSavedWithout(rule: number): number {
    const changed = new Set<number>();
    for (const set of setsOf.get(rule) ?? []) {
      const winner = winnerWithout(set, rule);
      if (lexer.tieBreak === 'narrowest-pattern') budget.spend(matches.matchSets[set].length ** 2);
      if (winner === survivors[set][0]) continue;
      for (const state of group(statesOfSet, set)) {
        winners[state] = winner;
        changed.add(componentOf[state]);
      }
    }
    for (const component of changed)
      for (let at = earlier.starts[component]; at < earlier.starts[component + 1]; at++)
        changed.add(earlier.values[at]);

    const states: number[] = [];
    for (const component of Int32Array.from(changed).sort()) {
      for (let at = members.starts[component]; at < members.starts[component + 1]; at++) {
        states.push(members.values[at]);
        numbers[members.values[at]] = UNSETTLED;
      }
      if (isCyclic[component]) register.settleCycle(group(members, component));
      else register.settleState(states[states.length - 1]);
    }

    let lost = 0;
    for (const state of states) if (--blockSizes[blocks[state]] === 0) lost++;
    const gained = new Set<number>();
    for (const state of states) {
      const number = numbers[state];
      if (number !== DEAD && (number >= dfa.stateCount || blockSizes[number] === 0)) gained.add(number);
    }
    for (const state of states) {
      blockSizes[(numbers[state] = blocks[state])]++;
      winners[state] = dfa.winners[blocks[state]];
    }
    return lost - gained.size;
  }

  const costs = new Map<number, number>();
  for (const rule of rules) {
    if (rule === lexer.defaultRule || budget.steps > MAX_STEPS) continue;
    costs.set(rule, statesSavedWithout(rule));
    if (register.count > MAX_GROWTH * dfa.stateCount + 1000)
      register = new StateRegister(budget, dfa, matches, winners, numbers);
    if (budget.isDueAfter(0)) yield;
  }
  return costs;
}

/** By state of `matches`: the state of `dfa` that it became. */
function minimalStates({ matches: { stateCount, classes, reachedBy }, dfa }: ModeAutomata): Int32Array {
  const blocks = new Int32Array(stateCount);
  for (let state = 1; state < stateCount; state++) {
    const cell = reachedBy[state];
    const row = blocks[Math.floor(cell / classes.count)] * classes.count;
    blocks[state] = cell === DEAD ? dfa.lineStart : dfa.transitions[row + (cell % classes.count)];
  }
  return blocks;
}

/** Who gets the texts of a match set once a rule is gone. That leaves the order among the others as it was. */
function runnerUp(lexer: Lexer, automata: ModeAutomata) {
  const { matchSets } = automata.matches;
  const setsOf = automata.setsByRule();
  const isNarrower = (inner: number, outer: number) => {
    const [inners, outers] = [setsOf.get(inner) ?? [], setsOf.get(outer) ?? []];
    return inners.length < outers.length && inners.every((set) => matchSets[set].includes(outer));
  };
  return (set: number, gone: number): number => {
    const left = matchSets[set].filter((rule) => rule !== gone);
    if (lexer.tieBreak === 'first-rule') return firstRules(left, lexer).at(0) ?? NO_RULE;
    const narrowest = left.filter((rule) => !left.some((other) => isNarrower(other, rule)));
    return highestPriority(narrowest, lexer).at(0) ?? NO_RULE;
  };
}
