import type { Limits } from '../text/limits';
import type { Grammar } from './grammar';
import { precedenceTable } from './lr/decision';
import { withLalrLookaheads } from './lr/lalr';
import { buildLr0 } from './lr/lr0';
import { resolveConflicts, type Tables } from './lr/tables';
import type { Shape } from './shape';

/** The start symbol must derive a sentence. Throws `LimitExceeded`. */
export function compileGrammar(grammar: Grammar, shape: Shape, limits: Limits): Tables {
  const automaton = withLalrLookaheads(shape, buildLr0(shape, limits));
  return resolveConflicts(shape, automaton, precedenceTable(grammar), grammar.policy, limits);
}
