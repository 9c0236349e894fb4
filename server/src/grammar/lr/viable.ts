import type { SymbolId } from '../grammar';
import { rhsLength } from '../shape';
import { successor, type StateId } from './automaton';
import { decisionAt, type Tables } from './tables';

/** A grammar with a cycle can reduce for ever. */
const MAX_REDUCTIONS = 1000;

/** Up to `max` shortest stacks, one for each state that `isWanted`. */
export function shortestStacks(
  { automaton, stateNumbers }: Tables,
  isWanted: (state: StateId) => boolean,
  max: number,
): StateId[][] {
  const { transitions, targets } = automaton;
  const below = new Int32Array(automaton.stateCount).fill(-1);
  const stacks: StateId[][] = [];
  const queue = [0];
  for (const state of queue) {
    if (isWanted(state)) {
      const stack = [state];
      for (let at = state; at !== 0; at = below[at]) stack.push(below[at]);
      if (stacks.push(stack.reverse()) === max) break;
    }
    for (let at = transitions.starts[state]; at < transitions.starts[state + 1]; at++) {
      if (below[targets[at]] >= 0 || stateNumbers[targets[at]] < 0) continue;
      below[targets[at]] = state;
      queue.push(targets[at]);
    }
  }
  return stacks;
}

/** Whether the parser shifts all the tokens from this stack. It knows no fallback and no class of tokens. */
export function shiftsAll(tables: Tables, from: readonly StateId[], tokens: readonly SymbolId[]): boolean {
  const { automaton, shape } = tables;
  const { reductions } = automaton;
  const stack = [...from];
  for (let at = 0, steps = 0; at < tokens.length; steps++) {
    const [state, token] = [stack[stack.length - 1], tokens[at]];
    const decision = decisionAt(tables, state, token);
    if (steps > MAX_REDUCTIONS || (decision && !decision.taken)) return false;
    let production = decision?.taken?.kind === 'reduce' ? decision.taken.production : -1;
    for (let each = reductions.starts[state]; !decision && each < reductions.starts[state + 1]; each++)
      if (automaton.reducesOn(each, token)) production = reductions.values[each];
    if (production >= 0) stack.length -= rhsLength(shape, production);
    const next = successor(
      automaton,
      stack[stack.length - 1],
      production < 0 ? tokens[at++] : shape.lhs[production],
    );
    if (next < 0) return false;
    stack.push(next);
  }
  return true;
}
