import { BitMatrix } from '../../collections/bit-matrix';
import { checkCount, type Limits } from '../../text/limits';
import type { SymbolId } from '../grammar';
import type { Shape } from '../shape';
import { firstTransitionFrom, successor, type Automaton, type StateId } from './automaton';
import type { Inadequacy, Reduce, Shift } from './decision';

const CLAIMED = 0;
const CLAIMED_TWICE = 1;

/** Every state and token with more than one action, by state and then token. Precedence plays no part. */
export function findInadequacies(shape: Shape, automaton: Automaton, limits: Limits): Inadequacy[] {
  const { transitions, reductions, lookaheads } = automaton;
  const hasClasses = shape.members.some(Boolean);
  const tokens = new BitMatrix(2, shape.terminalCount);
  const claim = (token: SymbolId) => tokens.add(tokens.has(CLAIMED, token) ? CLAIMED_TWICE : CLAIMED, token);
  const inadequacies: Inadequacy[] = [];
  let actionCount = 0;
  for (let state = 0; state < automaton.stateCount; state++) {
    if (!hasClasses && reductions.starts[state] === reductions.starts[state + 1]) continue;
    tokens.words.fill(0);
    const shiftsEnd = firstTransitionFrom(automaton, state, shape.terminalCount);
    for (let transition = transitions.starts[state]; transition < shiftsEnd; transition++) {
      const symbol = transitions.values[transition];
      const members = shape.members[symbol];
      if (members) members.forEach(claim);
      else claim(symbol);
    }
    for (let reduction = reductions.starts[state]; reduction < reductions.starts[state + 1]; reduction++) {
      for (const token of tokens.members(CLAIMED, lookaheads, reduction)) tokens.add(CLAIMED_TWICE, token);
      tokens.unite(CLAIMED, lookaheads, reduction);
    }
    for (const token of tokens.members(CLAIMED_TWICE)) {
      const shifts = hasClasses
        ? shiftsOn(shape, automaton, state, token)
        : plainShiftOn(automaton, state, token);
      const inadequacy = { state, token, shifts, reductions: reductionsOn(automaton, state, token) };
      inadequacies.push(inadequacy);
      actionCount += shifts.length + inadequacy.reductions.length;
    }
    checkCount('competingActions', actionCount, limits);
  }
  return inadequacies;
}

function plainShiftOn(automaton: Automaton, state: StateId, token: SymbolId): Shift[] {
  const target = successor(automaton, state, token);
  return target < 0 ? [] : [{ kind: 'shift', symbol: token, target }];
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

function reductionsOn(automaton: Automaton, state: StateId, token: SymbolId): Reduce[] {
  const { starts, values } = automaton.reductions;
  const found: Reduce[] = [];
  for (let reduction = starts[state]; reduction < starts[state + 1]; reduction++) {
    if (automaton.lookaheads.has(reduction, token))
      found.push({ kind: 'reduce', production: values[reduction] });
  }
  return found;
}
