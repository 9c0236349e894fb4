import { lowestBit } from '../../collections/bit-matrix';
import { remembered } from '../../collections/memo';
import { checkCount, type Limits } from '../../text/limits';
import { STEPS_PER_SLICE, type Task } from '../../text/task';
import type { SymbolId } from '../grammar';
import type { Shape } from '../shape';
import { successor, type Automaton, type StateId } from './automaton';
import type { Inadequacy, Reduce, Shift } from './decision';

/** What it costs to write down one action, in the steps of `STEPS_PER_SLICE`. */
const STEPS_PER_ACTION = 8;

/** Every state and token with more than one action, by state and then token. Precedence plays no part. */
export function* findInadequacies(shape: Shape, automaton: Automaton, limits: Limits): Task<Inadequacy[]> {
  if (shape.hasClasses) yield* automaton.graph.listTransitions();
  const claimed = new Int32Array(automaton.choiceLookaheads.wordsPerRow);
  const contested = claimed.slice();
  const search: Search = {
    shape,
    automaton,
    claimed,
    contested,
    state: 0,
    actionCount: 0,
    shiftTo: new Map(),
    found: [],
  };
  while (search.state < automaton.stateCount) {
    if (search.state > 0) yield;
    searchSome(search);
    checkCount('competingActions', search.actionCount, limits);
  }
  return search.found;
}

interface Search {
  readonly shape: Shape;
  readonly automaton: Automaton;
  /** For the state in hand: bitsets of the tokens that have an action, and of those that have several. */
  readonly claimed: Int32Array;
  readonly contested: Int32Array;
  /** The first state that is still to do. */
  state: StateId;
  actionCount: number;
  /** By target. Inadequacies share their lists where they can, since copying them is most of a collection's work. */
  readonly shiftTo: Map<StateId, readonly Shift[]>;
  readonly found: Inadequacy[];
}

function searchSome(search: Search): void {
  const { automaton, claimed } = search;
  const { hasClasses } = search.shape;
  const { starts } = automaton.reductions;
  const end = search.actionCount * STEPS_PER_ACTION + STEPS_PER_SLICE;
  for (
    let steps = 0;
    search.state < automaton.stateCount && steps + search.actionCount * STEPS_PER_ACTION < end;
  ) {
    const state = search.state++;
    if (hasClasses) claimClasses(state, search);
    else if (automaton.graph.hasChoice(state)) automaton.graph.copyShifts(state, claimed);
    else continue;
    if (claimLookaheads(state, search) || hasClasses) addContested(state, search);
    steps += claimed.length * (hasClasses ? 8 : starts[state + 1] - starts[state]);
  }
}

function claimClasses(state: StateId, { shape, automaton, claimed, contested }: Search): void {
  const { starts, values: symbols } = automaton.transitions;
  claimed.fill(0);
  for (let at = starts[state]; at < starts[state + 1] && symbols[at] < shape.terminalCount; at++) {
    for (const token of shape.members[symbols[at]] ?? [symbols[at]]) {
      contested[token >>> 5] |= claimed[token >>> 5] & (1 << token);
      claimed[token >>> 5] |= 1 << token;
    }
  }
}

/** Returns whether some lookahead was claimed already. */
function claimLookaheads(state: StateId, { automaton, claimed, contested }: Search): boolean {
  const { starts } = automaton.reductions;
  const { words } = automaton.choiceLookaheads;
  let overlap = 0;
  for (let at = starts[state] * claimed.length, end = starts[state + 1] * claimed.length; at < end;) {
    for (let word = 0; word < claimed.length; word++, at++) {
      overlap |= contested[word] |= claimed[word] & words[at];
      claimed[word] |= words[at];
    }
  }
  return overlap !== 0;
}

function addContested(state: StateId, search: Search): void {
  const { shape, automaton, contested, found } = search;
  let reductions: readonly Reduce[] = [];
  for (let word = 0; word < contested.length; word++) {
    for (let bits = contested[word]; bits !== 0; bits &= bits - 1) {
      const token = (word << 5) + lowestBit(bits);
      const shifts = shape.hasClasses
        ? shiftsOn(shape, automaton, state, token)
        : plainShiftOn(search, state, token);
      if (!areReductionsOn(automaton, state, token, reductions))
        reductions = reductionsOn(automaton, state, token);
      found.push({ state, token, shifts, reductions });
      search.actionCount += shifts.length + reductions.length;
    }
    contested[word] = 0;
  }
}

function plainShiftOn({ automaton, shiftTo }: Search, state: StateId, token: SymbolId): readonly Shift[] {
  const target = successor(automaton, state, token);
  return remembered(shiftTo, target, () => (target < 0 ? [] : [{ kind: 'shift', symbol: token, target }]));
}

/**
 * The shifts on the token itself, and one for each time that a class lists it. The shift whose first
 * item comes last in the grammar is first, as that is the one Lemon takes.
 */
function shiftsOn(shape: Shape, automaton: Automaton, state: StateId, token: SymbolId): Shift[] {
  const { starts, values } = automaton.transitions;
  const shifts: Shift[] = [];
  for (let at = starts[state]; at < starts[state + 1] && values[at] < shape.terminalCount; at++) {
    for (const member of shape.members[values[at]] ?? [values[at]]) {
      if (member === token) shifts.push({ kind: 'shift', symbol: values[at], target: automaton.targets[at] });
    }
  }
  const firstItem = ({ target }: Shift) => automaton.kernels.values[automaton.kernels.starts[target]];
  return shifts.sort((a, b) => firstItem(b) - firstItem(a));
}

function reductionsOn(
  { reductions, choiceLookaheads }: Automaton,
  state: StateId,
  token: SymbolId,
): Reduce[] {
  const { starts, values } = reductions;
  const found: Reduce[] = [];
  for (let reduction = starts[state]; reduction < starts[state + 1]; reduction++)
    if (choiceLookaheads.has(reduction, token)) found.push({ kind: 'reduce', production: values[reduction] });
  return found;
}

/** Whether `reductionsOn` would give a list like `known`. */
function areReductionsOn(
  { reductions, choiceLookaheads }: Automaton,
  state: StateId,
  token: SymbolId,
  known: readonly Reduce[],
): boolean {
  const { starts, values } = reductions;
  let count = 0;
  for (let reduction = starts[state]; reduction < starts[state + 1]; reduction++) {
    if (!choiceLookaheads.has(reduction, token)) continue;
    if (count === known.length || known[count++].production !== values[reduction]) return false;
  }
  return count === known.length;
}
