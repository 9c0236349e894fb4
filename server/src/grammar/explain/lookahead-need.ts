import { group } from '../../collections/groups';
import type { Budget } from '../../text/budget';
import type { Task } from '../../text/task';
import { END_OF_INPUT, type ProductionId, type SymbolId } from '../grammar';
import { successor, type StateId } from '../lr/automaton';
import type { Action, Conflict } from '../lr/decision';
import type { LookaheadFlow } from '../lr/lookahead-flow';
import { rhsLength } from '../shape';

/** The top of a stack, of which any state that leads to the first may be the rest. */
type Stack = readonly StateId[];

const MAX_LOOKAHEAD = 3;

/**
 * How many tokens of lookahead always tell the conflict's two actions apart, if three do. It compares what can
 * follow each in any context, as LALR(k) does, so a number is a proof. Throws when the budget runs out.
 */
export function* neededLookahead(
  { shape, lalr, predecessors }: LookaheadFlow,
  core: StateId,
  { token, first, second }: Conflict,
  budget: Budget,
): Task<number | undefined> {
  const tokensOf = (terminal: SymbolId) => shape.members[terminal] ?? [terminal];
  const shiftsIn = (state: StateId) =>
    group(lalr.transitions, state).filter((id) => id < shape.terminalCount);
  const reductionsIn = (state: StateId) =>
    Array.from(group(lalr.reductions, state), (_, at) => lalr.reductions.starts[state] + at);

  function reduce(stack: Stack, production: ProductionId): Stack[] {
    const kept = stack.length - rhsLength(shape, production);
    let bottoms = [stack[0]];
    for (let depth = kept; depth < 1; depth++) {
      bottoms = [...new Set(bottoms.flatMap((state) => [...group(predecessors, state)]))];
      budget.spend(bottoms.length);
    }
    const bases = kept > 0 ? [stack.slice(0, kept)] : bottoms.map((state) => [state]);
    return bases.flatMap((base) => {
      const target = successor(lalr, base[base.length - 1], shape.lhs[production]);
      return target < 0 ? [] : [[...base, target]];
    });
  }

  /** The stacks after the token, with any reductions before it. */
  function* read(stacks: readonly Stack[], next: SymbolId): Task<Stack[]> {
    const reached = new Map(stacks.map((stack) => [stack.join(), stack]));
    const shifted: Stack[] = [];
    for (const stack of reached.values()) {
      if (budget.isDueAfter(stack.length)) yield;
      const top = stack[stack.length - 1];
      for (const terminal of shiftsIn(top))
        if (tokensOf(terminal).includes(next)) shifted.push([...stack, successor(lalr, top, terminal)]);
      for (const at of reductionsIn(top).filter((each) => lalr.lookaheads.has(each, next)))
        for (const reduced of reduce(stack, lalr.reductions.values[at])) reached.set(reduced.join(), reduced);
    }
    return shifted;
  }

  function mayFollow(stacks: readonly Stack[]): Set<SymbolId> {
    const tops = [...new Set(stacks.map((stack) => stack[stack.length - 1]))];
    const tokens = tops.flatMap((top) => [
      ...[...shiftsIn(top)].flatMap(tokensOf),
      ...reductionsIn(top).flatMap((at) => lalr.lookaheads.members(at)),
    ]);
    budget.spend(tops.length + (tokens.length >> 4));
    return new Set(tokens);
  }

  /** The most tokens, up to `max`, that both sides can read alike. */
  function* common(sides: readonly Stack[][], max: number): Task<number> {
    const [own, other] = sides.map(mayFollow);
    let longest = 0;
    for (const next of own) {
      if (!other.has(next)) continue;
      const after = [yield* read(sides[0], next), yield* read(sides[1], next)];
      if (after.some((stacks) => stacks.length === 0)) continue;
      if (next === END_OF_INPUT || max === 1) return max;
      longest = Math.max(longest, 1 + (yield* common(after, max - 1)));
      if (longest === max) break;
    }
    return longest;
  }

  function* take(action: Action): Task<Stack[]> {
    if (action.kind === 'shift') return [[core, successor(lalr, core, action.symbol)]];
    return yield* read(reduce([core], action.production), token);
  }

  if (token === END_OF_INPUT) return undefined;
  const shared = 1 + (yield* common([yield* take(first), yield* take(second)], MAX_LOOKAHEAD - 1));
  return shared < MAX_LOOKAHEAD ? shared + 1 : undefined;
}
