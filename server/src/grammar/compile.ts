import type { Limits } from '../text/limits';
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

/** The start symbol must derive a sentence. Throws `LimitExceeded`. */
export function compileGrammar(grammar: Grammar, shape: Shape, limits: Limits): Tables {
  const precedence = precedenceTable(grammar);
  const automaton = construct(grammar.policy, shape, precedence, limits);
  return resolveConflicts(shape, automaton, precedence, grammar.policy, limits);
}

export function withLrType(grammar: Grammar, lrType: LrType): Grammar {
  return { ...grammar, policy: { ...grammar.policy, lrType } };
}

const lalrAutomata = new WeakMap<Shape, LalrAutomaton>();
const flows = new WeakMap<Shape, LookaheadFlow>();

/** Every construction starts from this one, and so does every explanation. */
export function lalrAutomaton(shape: Shape, limits: Limits): LalrAutomaton {
  const automaton = lalrAutomata.get(shape) ?? withLalrLookaheads(shape, buildLr0(shape, limits));
  lalrAutomata.set(shape, automaton);
  return automaton;
}

export function lookaheadFlow(shape: Shape, limits: Limits): LookaheadFlow {
  const flow = flows.get(shape) ?? new LookaheadFlow(shape, lalrAutomaton(shape, limits));
  flows.set(shape, flow);
  return flow;
}

function construct(
  policy: TablePolicy,
  shape: Shape,
  precedence: PrecedenceTable,
  limits: Limits,
): Automaton {
  const flow = () => {
    const blindFrom = blindSpotStart(shape, policy);
    return blindFrom === undefined
      ? lookaheadFlow(shape, limits)
      : new LookaheadFlow(shape, lalrAutomaton(shape, limits), blindFrom);
  };
  switch (policy.lrType) {
    case 'lr0':
      return withLr0Lookaheads(shape, lalrAutomaton(shape, limits));
    case 'slr':
      return withSlrLookaheads(shape, lalrAutomaton(shape, limits));
    case 'lalr':
      return lalrAutomaton(shape, limits);
    case 'ielr':
      return buildIelr(flow(), precedence, limits);
    case 'canonical-lr':
      return buildCanonical(flow(), limits);
  }
}
