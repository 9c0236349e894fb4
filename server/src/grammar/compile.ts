import { derived } from '../collections/memo';
import { sameElements } from '../collections/same';
import type { Limits } from '../text/limits';
import { SharedTask } from '../text/shared-task';
import { STEPS_PER_SLICE, type Task } from '../text/task';
import { precedenceTable, type Grammar, type LrType } from './grammar';
import type { Automaton } from './lr/automaton';
import { blindSpotStart } from './lr/blind-spot';
import { buildCanonical } from './lr/canonical';
import type { PrecedenceTable } from './lr/decision';
import { withGoyaccLookaheads } from './lr/goyacc-lookaheads';
import { buildIelr } from './lr/ielr';
import { buildLalr, type LalrAutomaton } from './lr/lalr';
import { LookaheadFlow } from './lr/lookahead-flow';
import { withLr0Lookaheads, withSlrLookaheads } from './lr/slr';
import { resolveConflicts, type TableInputs, type Tables } from './lr/tables';
import type { Shape } from './shape';

/**
 * The start symbol must derive a sentence. Throws `LimitExceeded`.
 * Given the tables of another version, it redoes nothing for the same shape and precedence, and keeps the
 * LALR(1) automaton for the same shape.
 */
export function* compileGrammar(
  grammar: Grammar,
  shape: Shape,
  limits: Limits,
  previous?: Tables,
): Task<Tables> {
  const { policy } = grammar;
  const precedence = precedenceTable(grammar);
  const kept = previous?.shape === shape ? previous : undefined;
  if (
    kept &&
    areSamePrecedence(kept.precedence, precedence) &&
    JSON.stringify(kept.policy) === JSON.stringify(policy)
  )
    return kept;
  const lalr = kept?.lalr ?? (yield* buildLalr(shape, limits));
  const inputs = { shape, lalr, precedence, policy };
  const automaton = yield* construct(inputs, limits);
  if (automaton.graph.transitionCount > STEPS_PER_SLICE) yield;
  return yield* resolveConflicts({ ...inputs, automaton }, limits);
}

function areSamePrecedence(a: PrecedenceTable, b: PrecedenceTable): boolean {
  return (
    sameElements(a.tokenLevel, b.tokenLevel) &&
    sameElements(a.tokenAssociativity, b.tokenAssociativity) &&
    sameElements(a.productionLevel, b.productionLevel)
  );
}

export function withLrType(grammar: Grammar, lrType: LrType): Grammar {
  return { ...grammar, policy: { ...grammar.policy, lrType } };
}

const flowOf = derived(
  (shape: Shape, lalr: LalrAutomaton) => new SharedTask(() => LookaheadFlow.build(shape, lalr)),
);

export function lookaheadFlow({ shape, lalr }: Pick<Tables, 'shape' | 'lalr'>): Task<LookaheadFlow> {
  return flowOf(shape, lalr).run();
}

function* construct(inputs: Omit<TableInputs, 'automaton'>, limits: Limits): Task<Automaton> {
  const { shape, lalr, precedence, policy } = inputs;
  const blindFrom = blindSpotStart(shape, policy);
  const flow = () =>
    blindFrom === undefined ? lookaheadFlow(inputs) : LookaheadFlow.build(shape, lalr, blindFrom);
  switch (policy.lrType) {
    case 'lr0':
      return withLr0Lookaheads(shape, lalr.graph);
    case 'slr':
      return withSlrLookaheads(shape, lalr.graph);
    case 'lalr':
      return policy.variant === 'goyacc' ? yield* withGoyaccLookaheads(shape, lalr) : lalr;
    case 'ielr':
      return yield* buildIelr(yield* flow(), yield* lookaheadFlow(inputs), precedence, limits);
    case 'canonical-lr':
      return yield* buildCanonical(yield* flow(), limits);
  }
}
