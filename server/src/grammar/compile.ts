import { derived } from '../collections/memo';
import type { Limits } from '../text/limits';
import { STEPS_PER_SLICE, type Task } from '../text/task';
import { precedenceTable, type Grammar, type LrType } from './grammar';
import type { Automaton } from './lr/automaton';
import { blindSpotStart } from './lr/blind-spot';
import { buildCanonical } from './lr/canonical';
import { withGoyaccLookaheads } from './lr/goyacc-lookaheads';
import { buildIelr } from './lr/ielr';
import { addLalrLookaheads, type LalrAutomaton } from './lr/lalr';
import { LookaheadFlow } from './lr/lookahead-flow';
import { buildLr0 } from './lr/lr0';
import { withLr0Lookaheads, withSlrLookaheads } from './lr/slr';
import { resolveConflicts, type TableInputs, type Tables } from './lr/tables';
import type { Shape } from './shape';

/**
 * The start symbol must derive a sentence. Throws `LimitExceeded`.
 * Given the tables of another version, it redoes only what differs: nothing for the same shape and precedence,
 * only the resolution for the same shape, and otherwise the states that the difference reaches.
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
  if (kept && JSON.stringify([kept.precedence, kept.policy]) === JSON.stringify([precedence, policy]))
    return kept;
  const reusable = previous && { shape: previous.shape, graph: previous.lalr };
  const lalr = kept?.lalr ?? (yield* addLalrLookaheads(shape, yield* buildLr0(shape, limits, reusable)));
  const inputs = { shape, lalr, precedence, policy };
  const automaton = yield* construct(inputs, limits);
  if (automaton.targets.length > STEPS_PER_SLICE) yield;
  return resolveConflicts({ ...inputs, automaton }, limits);
}

export function withLrType(grammar: Grammar, lrType: LrType): Grammar {
  return { ...grammar, policy: { ...grammar.policy, lrType } };
}

const flowOf = derived((shape: Shape, lalr: LalrAutomaton) => new LookaheadFlow(shape, lalr));

export function lookaheadFlow({ shape, lalr }: Pick<Tables, 'shape' | 'lalr'>): LookaheadFlow {
  return flowOf(shape, lalr);
}

function* construct(
  { shape, lalr, precedence, policy }: Omit<TableInputs, 'automaton'>,
  limits: Limits,
): Task<Automaton> {
  const flow = () => {
    const blindFrom = blindSpotStart(shape, policy);
    return blindFrom === undefined ? flowOf(shape, lalr) : new LookaheadFlow(shape, lalr, blindFrom);
  };
  switch (policy.lrType) {
    case 'lr0':
      return withLr0Lookaheads(shape, lalr);
    case 'slr':
      return withSlrLookaheads(shape, lalr);
    case 'lalr':
      return policy.variant === 'goyacc' ? yield* withGoyaccLookaheads(shape, lalr) : lalr;
    case 'ielr':
      return yield* buildIelr(flow(), precedence, limits);
    case 'canonical-lr':
      return yield* buildCanonical(flow(), limits);
  }
}
