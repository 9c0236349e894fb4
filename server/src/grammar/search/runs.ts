import type { StateId } from '../lr/automaton';
import type { Goal } from './goals';
import type { Letter, LetterSet } from './machine';
import type { Segment } from './segment';

/** An input as a tree of its parts, so that joining two takes one step. */
type Rope = Letter | readonly [Rope, Rope] | undefined;

/** All stacks that have these states on top, and go on alike: by shifting one of some letters, or with one segment. */
export interface Frame {
  readonly id: number;
  /** By side, or -1 for a parser that is not followed. */
  readonly states: readonly StateId[];
  readonly isJoint: boolean;
  /** The cost of the cheapest input that leads here. */
  readonly prefixCost: number;
  /** The segments that it can lie on. */
  readonly callers: Run[];
  /** The segments above it that go on to pop into those. */
  readonly exits: Run[];
}

/** A segment that `input` builds on a frame, when one of `lookaheads` follows. */
export interface Run {
  readonly frame: Frame;
  readonly segment: Segment;
  readonly lookaheads: LetterSet;
  readonly goal: Goal;
  readonly input: Rope;
  readonly cost: number;
}

export function topState({ frame, segment }: Run, side: number): StateId {
  return segment.parts[side]?.states.at(-1) ?? frame.states[side];
}

export function changed(run: Run, segment: Segment, lookaheads = run.lookaheads): Run {
  return { frame: run.frame, segment, lookaheads, goal: run.goal, input: run.input, cost: run.cost };
}
