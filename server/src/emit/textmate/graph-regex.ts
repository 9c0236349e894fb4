import { explore, NO_STATE, type Graph } from '../../lexer/graph/graph';
import { minimizeGraph } from '../../lexer/graph/minimize-graph';
import { eliminateStates, type RegexAlgebra } from '../../lexer/graph/state-elimination';
import type { Budget } from '../../text/budget';
import type { Task } from '../../text/task';
import {
  either,
  embedded,
  EMPTY,
  inSequence,
  oneOf,
  repeated,
  setText,
  verbatim,
  type Regex,
} from './regex-text';

/** Oniguruma fails without a word on deep nesting. */
const MAX_DEPTH = 40;
const MAX_STATES = 3000;
/** How much longer than its automaton's own sets a pattern may get. */
const MAX_GROWTH = 12;
const SPARE_LENGTH = 20_000;
const CHARS_PER_STEP = 256;

export class PatternTooLarge extends Error {}

/**
 * A pattern for each path from state 0 to a labelled state, followed by that label. No text has two
 * ways through it, so backtracking takes linear time. Undefined when there is no such path.
 */
export function* writeGraphRegex(
  budget: Budget,
  moves: Graph<unknown>['moves'],
  labelOf: (state: number) => Task<string | undefined>,
): Task<string | undefined> {
  checkSize(moves);
  const labels: (string | undefined)[] = [];
  for (const state of moves.keys()) labels.push(yield* labelOf(state));
  return yield* writeLabelledRegex(budget, { moves, labels });
}

/** `writeGraphRegex` for a graph whose labels are at hand. */
export function* writeLabelledRegex(budget: Budget, graph: Graph<string>): Task<string | undefined> {
  const regex = yield* writePaths(budget, graph);
  return regex && embedded(regex);
}

/** Matches up to the last labelled state that the text reaches. */
export function writeLongestMatch(budget: Budget, graph: Graph<unknown>): Task<string | undefined> {
  return writeGraphRegex(budget, graph.moves, function* (state) {
    return graph.labels[state] ? yield* forbidLongerMatch(budget, graph, state) : undefined;
  });
}

function checkSize(moves: Graph<unknown>['moves']): void {
  if (moves.length > MAX_STATES) throw new PatternTooLarge();
}

function* writePaths(budget: Budget, graph: Graph<string>): Task<Regex | undefined> {
  checkSize(graph.moves);
  const small = yield* minimizeGraph(budget, graph);
  const regex = small && (yield* spellOut(budget, small));
  // Groups that call one another would stay small, but Oniguruma takes exponential time to compile them.
  if (small && !regex) throw new PatternTooLarge();
  return regex;
}

/** A lookahead that fails where the text goes on from a state to a labelled one. */
export function* forbidLongerMatch(budget: Budget, graph: Graph<unknown>, from: number): Task<string> {
  const FIRST_VISIT = -2;
  // All labelled states are one here, so that the lookahead stops at the first.
  const { states, moves } = yield* explore(budget, [FIRST_VISIT], (state) =>
    (state === NO_STATE ? [] : graph.moves[state === FIRST_VISIT ? from : state]).map(({ chars, to }) => ({
      chars,
      to: graph.labels[to] ? NO_STATE : to,
    })),
  );
  const labels = states.map((state) => (state === NO_STATE ? '' : undefined));
  const longer = yield* writePaths(budget, { moves, labels });
  return longer === undefined ? '' : `(?!${longer.text})`;
}

/** The graph as Oniguruma source, unless that text explodes. */
function spellOut(budget: Budget, { moves, labels }: Graph<string>): Task<Regex | undefined> {
  const texts = [...moves.flat().map(({ chars }) => setText(chars)), ...labels];
  const maxLength = texts.reduce((sum, text = '') => sum + MAX_GROWTH * text.length, SPARE_LENGTH);
  const endings = labels.map((label) => (label === undefined ? undefined : verbatim(label)));
  const algebra: RegexAlgebra<Regex> = {
    empty: EMPTY,
    oneOf,
    either,
    withLoop: (head, loop) =>
      head.text === loop.text ? repeated(loop, '+') : inSequence([head, repeated(loop, '*')]),
    concatenate(head, tail) {
      const way = inSequence([head, tail]);
      if (way.text.length > maxLength || way.depth > MAX_DEPTH) return undefined;
      budget.spend(way.text.length / CHARS_PER_STEP);
      return way;
    },
  };
  return eliminateStates(budget, { moves, labels: endings }, algebra);
}
