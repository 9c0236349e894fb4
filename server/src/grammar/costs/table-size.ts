import { BitMatrix } from '../../collections/bit-matrix';
import { runUnlessTooLarge, type Limits } from '../../text/limits';
import type { Task } from '../../text/task';
import { compileGrammar, withLrType } from '../compile';
import type { Grammar, LrType } from '../grammar';
import { firstTransitionFrom } from '../lr/automaton';
import type { Tables } from '../lr/tables';
import { addTokens } from '../shape';

export interface ParserSize {
  /** Cells of the table by state and token that hold an action, before default reductions and packing. */
  readonly actions: number;
  readonly gotos: number;
  /** By nonterminal: the states that hold an item of it, whether in the kernel or implied. */
  readonly states: Int32Array;
  /** By nonterminal: the states in which the parser has read a part of it. */
  readonly kernelStates: Int32Array;
}

const STATES_PER_PAUSE = 512;

export function* measureParser({ shape, automaton, decisions, stateNumbers }: Tables): Task<ParserSize> {
  yield* automaton.complete();
  const { transitions, reductions, kernels, lookaheads } = automaton;
  const [states, kernelStates] = [new Int32Array(shape.symbolCount), new Int32Array(shape.symbolCount)];
  const lastKernel = new Int32Array(shape.symbolCount).fill(-1);
  const tokens = new BitMatrix(1, lookaheads.columns);
  let [actions, gotos] = [0, 0];
  for (let state = 0; state < automaton.stateCount; state++) {
    if (state % STATES_PER_PAUSE === 0) yield;
    if (stateNumbers[state] < 0) continue;
    for (let at = kernels.starts[state]; at < kernels.starts[state + 1]; at++) {
      const lhs = shape.lhs[shape.itemProduction[kernels.values[at]]];
      if (lastKernel[lhs] === state) continue;
      lastKernel[lhs] = state;
      kernelStates[lhs]++;
      states[lhs]++;
    }
    const firstGoto = firstTransitionFrom(automaton, state, shape.terminalCount);
    gotos += transitions.starts[state + 1] - firstGoto;
    for (let at = firstGoto; at < transitions.starts[state + 1]; at++)
      if (lastKernel[transitions.values[at]] !== state) states[transitions.values[at]]++;
    if (!shape.hasClasses && reductions.starts[state] === reductions.starts[state + 1]) {
      // No two actions share a cell.
      actions += firstGoto - transitions.starts[state];
      continue;
    }
    tokens.clearRow(0);
    for (let at = transitions.starts[state]; at < firstGoto; at++)
      addTokens(shape, tokens, 0, transitions.values[at]);
    for (let at = reductions.starts[state]; at < reductions.starts[state + 1]; at++)
      tokens.unite(0, lookaheads, at);
    for (const { token, taken } of decisions.get(state) ?? []) if (!taken) tokens.remove(0, token);
    actions += tokens.size(0);
  }
  return { actions, gotos, states, kernelStates };
}

/** The states and conflicts under another construction, unless its automaton passes a limit. */
export function* measureUnder(
  grammar: Grammar,
  tables: Tables,
  lrType: LrType,
  limits: Limits,
): Task<{ states: number; conflicts: number } | undefined> {
  const task = compileGrammar(withLrType(grammar, lrType), tables.shape, limits, tables);
  const other = yield* runUnlessTooLarge(task);
  return other && { states: other.stateCount, conflicts: other.conflicts.length };
}
