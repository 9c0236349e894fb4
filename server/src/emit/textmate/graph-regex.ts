import { IntList } from '../../collections/int-list';
import { remembered } from '../../collections/memo';
import { SequenceInterner } from '../../collections/sequence-interner';
import type { CharSet } from '../../lexer/charset/charset';
import { explore, NO_STATE, type Graph } from '../../lexer/graph/graph';
import { minimizeGraph } from '../../lexer/graph/minimize-graph';
import { eliminateStates, type RegexAlgebra } from '../../lexer/graph/state-elimination';
import type { Budget } from '../../text/budget';
import type { Task } from '../../text/task';
import { either, embedded, EMPTY, inSequence, oneOf, repeated, verbatim, type Regex } from './regex-text';

/** Oniguruma fails without a word on deep nesting. */
const MAX_DEPTH = 40;
const MAX_STATES = 3000;
/** How much longer than its automaton's own sets a pattern may get. */
const MAX_GROWTH = 12;
const SPARE_LENGTH = 20_000;
const CHARS_PER_STEP = 256;
const NUMBERS_PER_STEP = 16;
const STEPS_PER_GRAPH = 16;

export class PatternTooLarge extends Error {}

/** Writes automata as patterns. The modes of a lexer, and the states of a mode, ask for many equal ones. */
export class GraphRegexes {
  private readonly graphs = new SequenceInterner();
  private readonly labelNumbers = new Map<string | undefined, number>();
  /** By the graph's number. */
  private readonly written = new Map<number, Regex | 'no-path' | 'too-large'>();
  private readonly encoding = new IntList();

  constructor(private readonly budget: Budget) {}

  /**
   * A pattern for each path from state 0 to a labelled state, followed by that label. No text has two
   * ways through it, so backtracking takes linear time. Undefined when there is no such path.
   */
  *write(
    moves: Graph<unknown>['moves'],
    labelOf: (state: number) => Task<string | undefined>,
  ): Task<string | undefined> {
    checkSize(moves);
    const labels: (string | undefined)[] = [];
    for (const state of moves.keys()) labels.push(yield* labelOf(state));
    return yield* this.writeLabelled({ moves, labels });
  }

  /** `write` for a graph whose labels are at hand. */
  *writeLabelled(graph: Graph<string>): Task<string | undefined> {
    const regex = yield* this.writePaths(graph);
    return regex && embedded(regex);
  }

  /** Matches up to the last labelled state that the text reaches. */
  writeLongestMatch(graph: Graph<unknown>): Task<string | undefined> {
    return this.write(graph.moves, (state) => this.writeEnding(graph, state));
  }

  /** A lookahead that fails where the text goes on from a state to a labelled one. */
  *forbidLongerMatch(graph: Graph<unknown>, from: number): Task<string> {
    const FIRST_VISIT = -2;
    // All labelled states are one here, so that the lookahead stops at the first.
    const { states, moves } = yield* explore(this.budget, [FIRST_VISIT], (state) =>
      (state === NO_STATE ? [] : graph.moves[state === FIRST_VISIT ? from : state]).map(({ chars, to }) => ({
        chars,
        to: graph.labels[to] ? NO_STATE : to,
      })),
    );
    const labels = states.map((state) => (state === NO_STATE ? '' : undefined));
    const longer = yield* this.writePaths({ moves, labels });
    return longer === undefined ? '' : `(?!${longer.text})`;
  }

  private *writeEnding(graph: Graph<unknown>, state: number): Task<string | undefined> {
    return graph.labels[state] ? yield* this.forbidLongerMatch(graph, state) : undefined;
  }

  private *writePaths(graph: Graph<string>): Task<Regex | undefined> {
    checkSize(graph.moves);
    if (isChain(graph)) {
      const atoms = graph.moves.slice(0, -1).map(([{ chars }]) => oneOf(chars));
      if (this.budget.isDueAfter(atoms.reduce((sum, { text }) => sum + 3 + text.length / 16, 0))) yield;
      return inSequence([...atoms, verbatim(graph.labels.at(-1) ?? '')]);
    }
    const number = this.numberOf(graph);
    let regex = this.written.get(number);
    if (!regex) {
      const small = yield* minimizeGraph(this.budget, graph);
      regex = small ? ((yield* spellOut(this.budget, small)) ?? 'too-large') : 'no-path';
      this.written.set(number, regex);
    }
    // Groups that call one another would stay small, but Oniguruma takes exponential time to compile them.
    if (regex === 'too-large') throw new PatternTooLarge();
    return regex === 'no-path' ? undefined : regex;
  }

  /** The same for equal graphs. */
  private numberOf({ moves, labels }: Graph<string>): number {
    const { encoding, labelNumbers } = this;
    encoding.length = 0;
    moves.forEach((row, state) => {
      encoding.push(remembered(labelNumbers, labels[state], () => labelNumbers.size));
      encoding.push(row.length);
      for (const { chars, to } of row) {
        encoding.push(to);
        encoding.push(chars.length);
        for (const bound of chars) encoding.push(bound);
      }
    });
    this.budget.spend(STEPS_PER_GRAPH + encoding.length / NUMBERS_PER_STEP);
    return this.graphs.intern(encoding.values, 0, encoding.length);
  }
}

/** Whether there is one path, with a label at its end alone. Most graphs are a keyword's, and need no more work. */
function isChain({ moves, labels }: Graph<string>): boolean {
  return moves.every((row, state) =>
    state === moves.length - 1
      ? row.length === 0 && labels[state] !== undefined
      : row.length === 1 && row[0].to === state + 1 && labels[state] === undefined,
  );
}

function checkSize(moves: Graph<unknown>['moves']): void {
  if (moves.length > MAX_STATES) throw new PatternTooLarge();
}

/** The graph as Oniguruma source, unless that text explodes. */
function spellOut(budget: Budget, { moves, labels }: Graph<string>): Task<Regex | undefined> {
  const atoms = new Map<CharSet, Regex>();
  const atomOf = (chars: CharSet) => remembered(atoms, chars, () => oneOf(chars));
  let maxLength = SPARE_LENGTH;
  moves.forEach((row, state) => {
    maxLength +=
      MAX_GROWTH *
      row.reduce((sum, { chars }) => sum + atomOf(chars).text.length, labels[state]?.length ?? 0);
  });
  const endings = labels.map((label) => (label === undefined ? undefined : verbatim(label)));
  const algebra: RegexAlgebra<Regex> = {
    empty: EMPTY,
    oneOf: atomOf,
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
