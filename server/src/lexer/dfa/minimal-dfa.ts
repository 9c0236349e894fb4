import { once } from '../../collections/memo';
import { runToEnd, visitInSlices, type Task } from '../../text/task';
import type { CharClasses } from '../charset/char-classes';
import { NO_RULE } from '../lexer';
import type { Arena } from './arena';
import { DEAD, type LabelledDfa, type TokenDfa } from './dfa';
import { CELLS_PER_PAUSE } from './dfa-budget';
import { findEquivalentStates, type Blocks } from './hopcroft';

/** A table of this size is copied in about a millisecond, and so needs no pause. */
const MAX_LAZY_CELLS = 10 * CELLS_PER_PAUSE;

/** A check only counts the states of most modes, so the table may be filled on first use. */
export class MinimalDfa implements TokenDfa {
  /** A field of each automaton, so that copying or comparing one sees it. One getter for all keeps them fast. */
  static readonly #lazyTable = {
    enumerable: true,
    get(this: MinimalDfa) {
      return this.#table();
    },
  };

  readonly results = new Map<unknown, unknown>();
  readonly stateCount: number;
  declare readonly transitions: Int32Array;
  readonly #table: () => Int32Array;

  constructor(
    readonly classes: CharClasses,
    readonly lineStart: number,
    readonly winners: Int32Array,
    table: () => Int32Array,
  ) {
    this.stateCount = winners.length;
    this.#table = table;
    Object.defineProperty(this, 'transitions', MinimalDfa.#lazyTable);
  }

  /** The same automaton for rules that have other numbers. */
  renumbered(numbers: readonly number[]): MinimalDfa {
    const winners = this.winners.map((rule) => (rule === NO_RULE ? NO_RULE : numbers[rule]));
    return new MinimalDfa(this.classes, this.lineStart, winners, this.#table);
  }
}

/** The DFA with the fewest states that gives each text the same winner. Every state must lead to a match. */
export function* minimize(dfa: LabelledDfa, arena?: Arena): Task<MinimalDfa> {
  const { classes, lineStart, transitions, winners } = dfa;
  const blocks = yield* findEquivalentStates(transitions, winners, arena);
  const { blockOf, firstStates } = blocks;
  const stateCount = firstStates.length;
  if (stateCount === dfa.stateCount) return new MinimalDfa(classes, lineStart, winners, () => transitions);
  const merge = () => mergedTable(transitions, classes.count, blocks);
  const large = stateCount * classes.count > MAX_LAZY_CELLS ? yield* merge() : undefined;
  const table = once(() => large ?? runToEnd(merge()));
  return new MinimalDfa(classes, blockOf[lineStart], winnersOf(firstStates, winners), table);
}

function winnersOf(states: readonly number[], winners: Int32Array): Int32Array {
  const picked = new Int32Array(states.length);
  for (let at = 0; at < states.length; at++) picked[at] = winners[states[at]];
  return picked;
}

/** One row for each block. */
function* mergedTable(
  transitions: Int32Array,
  width: number,
  { blockOf, firstStates }: Blocks,
): Task<Int32Array> {
  const merged = new Int32Array(firstStates.length * width);
  yield* visitInSlices(firstStates.length, CELLS_PER_PAUSE / width, (first, end) => {
    for (let block = first; block < end; block++)
      copyRow(transitions, firstStates[block] * width, merged, block * width, width, blockOf);
  });
  return merged;
}

function copyRow(
  source: Int32Array,
  from: number,
  copy: Int32Array,
  to: number,
  width: number,
  blockOf: Int32Array,
): void {
  for (const end = from + width; from < end; from++, to++) {
    const target = source[from];
    copy[to] = target < 0 ? DEAD : blockOf[target];
  }
}
