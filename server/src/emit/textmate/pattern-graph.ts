import { compilePattern } from '../../lexer/compile';
import { explore, type Graph } from '../../lexer/graph/graph';
import { INVALID, type Lexer } from '../../lexer/lexer';
import type { Pattern } from '../../lexer/pattern';
import type { Budget } from '../../text/budget';
import { DEFAULT_LIMITS } from '../../text/limits';
import type { Task } from '../../text/task';
import { TokenMachine, type Win } from './token-machine';

const MAX_PATTERN_STATES = 3000;
const STEPS_TO_COMPILE = 800;

/** The automaton of one pattern alone, unless it is large. */
export function* buildPatternGraph(
  budget: Budget,
  lexer: Lexer,
  pattern: Pattern,
): Task<Graph<Win> | undefined> {
  const limits = { ...DEFAULT_LIMITS, lexerStates: MAX_PATTERN_STATES };
  const dfa = (yield* compilePattern(lexer, pattern, limits))?.dfa;
  if (budget.isDueAfter(STEPS_TO_COMPILE + 16 * (dfa?.stateCount ?? MAX_PATTERN_STATES))) yield;
  if (!dfa) return undefined;
  const { readsBytes, readsLatin1 } = lexer;
  const machine = new TokenMachine(budget, { readsBytes, readsLatin1 }, dfa);
  const { states, moves } = yield* explore(budget, [machine.start], (node) =>
    machine.moves(node).filter(({ to }) => machine.win(to)?.rule !== INVALID),
  );
  const wins = states.map((node) => machine.win(node));
  return { moves, labels: wins.map((win) => (win?.rule === 0 ? win : undefined)) };
}
