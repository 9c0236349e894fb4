import type { Limits } from '../text/limits';
import { runToEnd, STEPS_PER_SLICE, type Task } from '../text/task';
import type { Grammar, LrType, TablePolicy } from './grammar';
import type { Automaton } from './lr/automaton';
import { blindSpotStart } from './lr/blind-spot';
import { buildCanonical } from './lr/canonical';
import { precedenceTable, type PrecedenceTable } from './lr/decision';
import { buildIelr } from './lr/ielr';
import { withLalrLookaheads, type LalrAutomaton } from './lr/lalr';
import { LookaheadFlow } from './lr/lookahead-flow';
import { buildLr0 } from './lr/lr0';
import { withLr0Lookaheads, withSlrLookaheads } from './lr/slr';
import { resolveConflicts, type Tables } from './lr/tables';
import type { Shape } from './shape';

const lalrAutomata = new WeakMap<Shape, LalrAutomaton>();
const flows = new WeakMap<Shape, LookaheadFlow>();
/** For each shape, its latest tables and what else they were made from. */
const latestTables = new WeakMap<Shape, { readonly inputs: string; readonly tables: Tables }>();

/** The start symbol must derive a sentence. Throws `LimitExceeded`. */
export function compileGrammar(grammar: Grammar, shape: Shape, limits: Limits): Tables {
  return runToEnd(compiling(grammar.policy, shape, precedenceTable(grammar), limits));
}

/**
 * Redoes only what the shape has not been through: with the same precedence nothing, and with another only
 * the resolution. The result is always a new object, since callers key their names and positions by it.
 * What is true of the numbers alone can be keyed by its `decisions`. A new shape takes over the states of
 * `earlier` that their difference does not reach.
 */
export function* recompiling(grammar: Grammar, shape: Shape, limits: Limits, earlier?: Shape): Task<Tables> {
  const { policy } = grammar;
  const precedence = precedenceTable(grammar);
  const inputs = JSON.stringify([precedence, policy]);
  const latest = latestTables.get(shape);
  if (latest?.inputs === inputs) return { ...latest.tables };
  yield* buildingLalr(shape, limits, earlier);
  const tables = yield* compiling(policy, shape, precedence, limits);
  latestTables.set(shape, { inputs, tables });
  return { ...tables };
}

export function withLrType(grammar: Grammar, lrType: LrType): Grammar {
  return { ...grammar, policy: { ...grammar.policy, lrType } };
}

/** Every construction starts from this one, and so does every explanation. */
export function lalrAutomaton(shape: Shape, limits: Limits): LalrAutomaton {
  return runToEnd(buildingLalr(shape, limits));
}

export function lookaheadFlow(shape: Shape, limits: Limits): LookaheadFlow {
  const flow = flows.get(shape) ?? new LookaheadFlow(shape, lalrAutomaton(shape, limits));
  flows.set(shape, flow);
  return flow;
}

function* compiling(
  policy: TablePolicy,
  shape: Shape,
  precedence: PrecedenceTable,
  limits: Limits,
): Task<Tables> {
  const automaton = yield* construct(policy, shape, precedence, limits);
  if (automaton.targets.length > STEPS_PER_SLICE) yield;
  return resolveConflicts(shape, automaton, precedence, policy, limits);
}

function* buildingLalr(shape: Shape, limits: Limits, earlier?: Shape): Task<LalrAutomaton> {
  const known = lalrAutomata.get(shape);
  if (known) return known;
  const graph = earlier && lalrAutomata.get(earlier);
  const states = yield* buildLr0(shape, limits, graph && { shape: earlier, graph });
  const automaton = yield* withLalrLookaheads(shape, states);
  lalrAutomata.set(shape, automaton);
  return automaton;
}

function* construct(
  policy: TablePolicy,
  shape: Shape,
  precedence: PrecedenceTable,
  limits: Limits,
): Task<Automaton> {
  const lalr = yield* buildingLalr(shape, limits);
  const flow = () => {
    const blindFrom = blindSpotStart(shape, policy);
    return blindFrom === undefined ? lookaheadFlow(shape, limits) : new LookaheadFlow(shape, lalr, blindFrom);
  };
  switch (policy.lrType) {
    case 'lr0':
      return withLr0Lookaheads(shape, lalr);
    case 'slr':
      return withSlrLookaheads(shape, lalr);
    case 'lalr':
      return lalr;
    case 'ielr':
      return yield* buildIelr(flow(), precedence, limits);
    case 'canonical-lr':
      return yield* buildCanonical(flow(), limits);
  }
}
