import type { Owner } from '../../collections/memo';
import { SequenceInterner } from '../../collections/sequence-interner';
import type { CharClasses } from '../charset/char-classes';

export const START = 0;
export const DEAD = -1;

/** States are numbered breadth first from `START`, and each leads to a match. `START` is never one. */
export interface Automaton {
  readonly classes: CharClasses;
  readonly stateCount: number;
  /** Takes the place of `START` at the start of a line. It is `START` unless a rule needs that. */
  readonly lineStart: number;
  /** The state after `state` on a class is at `state * classes.count + class`. It may be `DEAD`. */
  readonly transitions: Int32Array;
}

/** Knows every rule that matches a text, for analyses. */
export interface MatchDfa extends Automaton {
  /** For each state, an index into `matchSets`. */
  readonly matchSetOf: Int32Array;
  /** The distinct sets of rules that match together, each ascending. */
  readonly matchSets: readonly (readonly number[])[];
  /** For each match set, the first state that has it. Set 0 is the empty one, and has `DEAD` here. */
  readonly firstStates: readonly number[];
  /** For each state, the index in `transitions` that first reached it, or `DEAD` for a start. */
  readonly reachedBy: readonly number[];
}

/** Knows only the rule that gets a text. */
export interface LabelledDfa extends Automaton {
  /** For each state, a rule or `NO_RULE`. */
  readonly winners: Int32Array;
}

/** The minimal DFA of a mode, for lexing. */
export type TokenDfa = LabelledDfa & Owner;

/** For each class, a number that it shares with the classes that every state treats alike. */
export function distinctColumns({ stateCount, classes, transitions }: Automaton): number[] {
  const columns = new SequenceInterner();
  const column = new Int32Array(stateCount);
  const width = classes.count;
  return Array.from({ length: width }, (_, charClass) => {
    for (let state = 0; state < stateCount; state++) column[state] = transitions[state * width + charClass];
    return columns.intern(column, 0, stateCount);
  });
}
