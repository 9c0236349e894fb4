import { group } from '../../collections/groups';
import type { ProductionId } from '../grammar';
import type { StateId } from '../lr/automaton';
import { LoopDetector } from '../run/loop-detector';
import { dotOf, rhsLength } from '../shape';
import { ACCEPTS, SHIFTS, SHIFTS_END, type Letter, type Machine } from './machine';

/** The `next` of a parser that has not looked at the lookahead since it last moved. */
export const UNDECIDED = -5;

/** One parser's stack entries in a segment. */
export interface Part {
  readonly states: readonly StateId[];
  /** Where each entry's text starts. Only the order of these counts, across both parts. */
  readonly starts: readonly number[];
  readonly next: number;
  /** How many entries the reduction in `next` takes off. Those beyond `states` lie in lower segments. */
  readonly pops: number;
}

/** The top of two stacks, over the same stretch of the input. A parser that is not followed has no part. */
export interface Segment {
  readonly parts: readonly (Part | undefined)[];
  /** Where the stretch ends. It is 0 with one part, which needs no positions. */
  readonly end: number;
}

export function isReady(part: Part | undefined): part is Part {
  return part !== undefined && part.next >= 0 && part.pops <= part.states.length;
}

/** The part's next move needs what lies below the segment. */
export function isBlocked(part: Part | undefined): boolean {
  return part !== undefined && (part.next === ACCEPTS || (part.next >= 0 && !isReady(part)));
}

/** Where the node that a ready part reduces to starts. */
export function startOfNode({ starts, pops }: Part, end: number): number {
  return pops === 0 ? end : starts[starts.length - pops];
}

/** A node from `start` to `end` would overlap one of the part's entries, without either holding the other. */
export function crosses({ starts }: Part, start: number, end: number): boolean {
  return starts.some((from, at) => from < start && start < starts[at + 1] && starts[at + 1] < end);
}

/**
 * The other parser has one node for the whole segment, and this part is about to shift. So its last entry will be
 * in a node that ends later, and the two cross unless that reaches back to the first entry. Gives such a node's
 * production if none can.
 */
export function crossingToCome(
  machine: Machine,
  { states, starts, next }: Part,
  end: number,
): ProductionId | undefined {
  if (next !== SHIFTS || end < 2) return undefined;
  const last = starts.findLastIndex((start) => start < end);
  const { shape, tables } = machine.table;
  const kernel = group(tables.automaton.kernels, states[last]);
  const count = last - starts.lastIndexOf(0) + 1;
  return kernel.some((item) => dotOf(shape, item) >= count) ? undefined : shape.itemProduction[kernel[0]];
}

export function pushed({ states, starts }: Part, pops: number, state: StateId, start: number): Part {
  const kept = states.length - pops;
  if (kept === 0) return { states: [state], starts: [start], next: UNDECIDED, pops: 0 };
  return {
    states: states.toSpliced(kept, pops, state),
    starts: starts.toSpliced(kept, pops, start),
    next: UNDECIDED,
    pops: 0,
  };
}

export function alone({ parts }: Segment, side: number): Segment {
  return {
    parts: parts.map((part, at) =>
      part && at === side ? { ...part, starts: part.starts.map(() => 0) } : undefined,
    ),
    end: 0,
  };
}

/** Forgets the entries that a blocked part is sure to pop, so that more segments are equal. */
export function collapsed(part: Part): Part {
  const pops = part.next === ACCEPTS ? 0 : part.pops - part.states.length + 1;
  return { states: [0], starts: [0], next: part.next, pops };
}

/** Numbers the positions from 0 without gaps. */
export function renumbered(segment: Segment): Segment {
  const { parts, end } = segment;
  const [first, second] = parts;
  if (end <= 1 || !first || !second) return segment;
  const positions = [end];
  for (const start of first.starts) if (!positions.includes(start)) positions.push(start);
  for (const start of second.starts) if (!positions.includes(start)) positions.push(start);
  if (positions.length > end) return segment;
  positions.sort((a, b) => a - b);
  return {
    parts: [first, second].map(({ states, starts, next, pops }) => ({
      states,
      starts: starts.map((start) => positions.indexOf(start)),
      next,
      pops,
    })),
    end: positions.length - 1,
  };
}

export function stacked(lower: Segment, upper: Segment): Segment {
  const isJoint = upper.end > 0;
  const parts = upper.parts.map((part, side) => {
    const below = lower.parts[side];
    if (!part || !below) return undefined;
    const states = [...below.states, ...part.states];
    const starts = isJoint ? below.starts.slice() : states.map(() => 0);
    if (isJoint) for (const start of part.starts) starts.push(start + lower.end);
    return { states, starts, next: part.next, pops: part.pops };
  });
  return { parts, end: isJoint ? lower.end + upper.end : 0 };
}

/**
 * Cuts a segment at the first place where each part has a boundary. A node that starts with an empty one joins the
 * segment below, so a list of such nodes would otherwise make a segment of any length.
 */
export function cut({ parts, end }: Segment): [Segment, Segment] | undefined {
  const [first, second] = parts;
  const isJoint = first && second;
  if (isJoint ? end < 2 : (first ?? second)?.states.length === 1) return undefined;
  const at = isJoint
    ? first.starts.find((start) => start > 0 && start < end && second.starts.includes(start))
    : 0;
  if (at === undefined || parts.some((part) => part?.states.length === 0)) return undefined;
  const piece = (isUpper: boolean) =>
    parts.map((part) => {
      if (!part) return undefined;
      const index = isJoint ? part.starts.indexOf(at) : 1;
      const [from, to] = isUpper ? [index, undefined] : [0, index];
      const starts = part.starts.slice(from, to).map((start) => (isUpper ? start - at : start));
      return { states: part.states.slice(from, to), starts, next: part.next, pops: part.pops };
    });
  return [
    { parts: piece(false), end: at },
    { parts: piece(true), end: end - at },
  ];
}

/** With this lookahead, the parser would move above `base` for ever. `spend` is called for each move. */
export function loopsOn(machine: Machine, base: StateId, part: Part, letter: Letter, spend: () => void) {
  const { shape, tables } = machine.table;
  const detector = new LoopDetector(tables.automaton.stateCount);
  const stack = [base, ...part.states];
  for (; ; spend()) {
    const move = machine.moves(stack[stack.length - 1])[letter];
    const next = machine.nextOf(move, letter);
    if (next < 0 ? next !== SHIFTS_END : rhsLength(shape, next) >= stack.length) return false;
    if (next >= 0) stack.length -= rhsLength(shape, next);
    const below = stack[stack.length - 1];
    const state = next < 0 ? move : machine.table.goto(below, shape.lhs[next]);
    if (detector.loops(below, state, stack.push(state))) return true;
  }
}
