import { remembered } from '../../collections/memo';
import { MinHeap } from '../../collections/min-heap';
import type { Budget } from '../../text/budget';
import type { Task } from '../../text/task';
import { END_OF_INPUT, type ProductionId } from '../grammar';
import type { StateId } from '../lr/automaton';
import { rhsLength } from '../shape';
import { NO_GOAL, type Goal, type Goals } from './goals';
import { JointChoices } from './joint-choices';
import {
  FAILS,
  LETTERS_PER_STEP,
  lettersIn,
  onlyLetter,
  SHIFTS_END,
  type Letter,
  type LetterSet,
  type Machine,
} from './machine';
import { RunKeys } from './run-keys';
import { changed, topState, type Frame, type Run } from './runs';
import {
  alone,
  collapsed,
  crosses,
  crossingToCome,
  cut,
  isBlocked,
  isReady,
  loopsOn,
  pushed,
  renumbered,
  stacked,
  startOfNode,
  UNDECIDED,
  type Part,
} from './segment';

/** So that the budget bounds memory too. */
const STEPS_PER_KEPT_RUN = 6;
/** Reductions in a row, after which a run is checked for an endless loop. */
const MOVES_PER_CHECK = 64;

/**
 * Runs one parser, or two side by side, on all inputs at once, cheapest first. What happens above a frame does
 * not depend on what lies below, so it is worked out once, as in Lang's tabulation of pushdown automata.
 * While two trees do not cross, the stacks differ only within segments of bounded length. So the search ends,
 * and a goal that it has not met by then has no input.
 */
export class InputSearch {
  private readonly keys: RunKeys;
  private readonly frames = new Map<number, { letters: LetterSet; frame: Frame }[]>();
  private frameCount = 1;
  private readonly root: Frame;
  private readonly queue = new MinHeap();
  private readonly queued: ({ run: Run; key: number } | undefined)[] = [];
  /** Runs of one parser alone, which matter only while some goal is open. */
  private parked: Run[] = [];
  /** Pieces of the run that is being settled. */
  private readonly waiting: { run: Run; moves: number }[] = [];
  /** The keys that this run has been the first to reach. */
  private settling = new Set<number>();
  private readonly choices: JointChoices;
  private readonly allLetters: LetterSet;
  /** By side: what `kindOf` has found, by state and then by nonterminal. */
  private readonly kinds: Int32Array[];
  private readonly open = new Set<Goal>();
  private readonly met = new Set<Goal>();
  private found: { goal: Goal; letters: Letter[] }[] = [];
  /** Every input that costs less has been searched. */
  searchedCost = 0;

  constructor(
    private readonly machines: readonly Machine[],
    private readonly costs: readonly number[],
    private readonly goals: Goals,
    private readonly budget: Budget,
  ) {
    this.keys = new RunKeys(machines);
    this.choices = new JointChoices(machines, budget);
    this.kinds = machines.map(
      ({ table }) => new Int32Array(table.tables.automaton.stateCount + table.shape.symbolCount),
    );
    this.allLetters = machines[0].allLetters;
    const states = [machines[0].table.startState, machines.at(1)?.table.startState ?? -1];
    this.root = { id: 0, states, isJoint: machines.length > 1, prefixCost: 0, callers: [], exits: [] };
    const empty = { states: [], starts: [], next: UNDECIDED, pops: 0 };
    const parts = [empty, machines.length > 1 ? empty : undefined];
    const [segment, lookaheads] = [{ parts, end: 0 }, this.allLetters];
    this.enqueue({ frame: this.root, segment, lookaheads, goal: NO_GOAL, input: undefined, cost: 0 });
  }

  /** The cheapest input for a goal that had none yet. Undefined when no other goal has one. */
  *next(): Task<{ goal: Goal; letters: Letter[] } | undefined> {
    while (this.found.length === 0 && this.step()) if (this.budget.isDueAfter()) yield;
    return this.found.shift();
  }

  /** No input is needed for the goal any more. */
  drop(goal: Goal): void {
    this.met.add(goal);
    this.open.delete(goal);
  }

  private step(): boolean {
    const at = this.queue.pop();
    const entry = at === undefined ? undefined : this.queued[at];
    if (at === undefined || !entry) return false;
    this.queued[at] = undefined;
    const { run, key } = entry;
    this.searchedCost = Math.max(this.searchedCost, run.frame.prefixCost + run.cost);
    if (this.met.has(run.goal)) return true;
    if (this.root.isJoint && !run.frame.isJoint && this.open.size === 0) this.parked.push(run);
    else if (this.keys.see(key, run.lookaheads)) {
      this.settling = new Set<number>().add(key);
      this.settle(run);
    }
    for (let next; (next = this.waiting.pop());) this.settle(next.run, next.moves);
    return true;
  }

  private enqueue(run: Run): void {
    this.budget.spend(1);
    const key = this.keys.ofQueued(run);
    if (this.keys.hasSeen(key, run.lookaheads)) return;
    this.budget.spend(STEPS_PER_KEPT_RUN);
    this.queue.push(this.queued.push({ run, key }) - 1, run.frame.prefixCost + run.cost);
  }

  private enqueueFor(goal: Goal, run: Run): void {
    if (goal === NO_GOAL || this.met.has(goal)) return;
    this.open.add(goal);
    this.enqueue({ ...run, goal });
    for (const parked of this.parked) this.enqueue(parked);
    this.parked = [];
  }

  /** Makes the moves that need nothing below the segment, for each lookahead. */
  private settle(run: Run, moves = 1): void {
    for (let current: Run | undefined = run; current; moves++) {
      const { parts } = current.segment;
      this.budget.spend(1);
      if (current.segment.end > (this.goals.maxEntries ?? Infinity)) return;
      if (moves % MOVES_PER_CHECK === 0) return this.resumeWithoutLoops(current, moves);
      if (parts[0]?.next === UNDECIDED || parts[1]?.next === UNDECIDED) current = this.decide(current, moves);
      else if (isReady(parts[0]) || isReady(parts[1])) current = this.unlessSeen(this.reduce(current));
      else return isBlocked(parts[0]) || isBlocked(parts[1]) ? this.exit(current) : this.shift(current);
    }
  }

  /**
   * Goes on after many moves in a row. A parser with several moves on one token can loop in ways that are not
   * seen, so a bounded search keeps only what is left of a run when its other parser loops.
   */
  private resumeWithoutLoops(run: Run, moves: number): void {
    const isBounded = this.goals.maxEntries !== undefined;
    for (const single of this.withoutLoops(run))
      if (!isBounded || single.segment !== run.segment) this.waiting.push({ run: single, moves: moves + 1 });
  }

  /** A run that comes back while its first is being settled may be in a loop, and must go on to be found out. */
  private unlessSeen(run: Run | undefined): Run | undefined {
    if (!run) return undefined;
    const key = this.keys.ofQueued(run);
    if (this.keys.see(key, run.lookaheads)) this.settling.add(key);
    else if (!this.settling.has(key)) return undefined;
    // With forks, runs come back all the time, so a bounded search looks at once.
    else if (this.goals.maxEntries !== undefined) return void this.resumeWithoutLoops(run, 0);
    return run;
  }

  /** Splits the run by what the lookahead makes the parsers do. Gives one of the pieces, and leaves the rest waiting. */
  private decide(run: Run, moves: number): Run | undefined {
    const { parts, end } = run.segment;
    const first = parts[0]?.next === UNDECIDED ? topState(run, 0) : -1;
    const second = parts[1]?.next === UNDECIDED ? topState(run, 1) : -1;
    let piece: Run | undefined;
    for (const { nexts, letters } of this.choices.of(first, second)) {
      const lookaheads = run.lookaheads === this.allLetters ? letters : letters & run.lookaheads;
      if (lookaheads === 0n) continue;
      const old = this.decided(run, 0, nexts[0]);
      const next = this.decided(run, 1, nexts[1]);
      if (!old && !next) continue;
      const segment = { parts: [old, next], end };
      if (piece) this.waiting.push({ run: piece, moves: moves + 1 });
      piece = changed(run, end > 0 && !(old && next) ? alone(segment, old ? 0 : 1) : segment, lookaheads);
      if (nexts[0] >= 0 && run.goal === NO_GOAL && this.goals.ofReduction)
        this.enqueueFor(this.goals.ofReduction(nexts[0]), piece);
    }
    return piece;
  }

  private decided(run: Run, side: number, next: number): Part | undefined {
    const part = run.segment.parts[side];
    if (!part || next === UNDECIDED) return part;
    if (next === FAILS) return undefined;
    const machine = this.machines[side];
    if (next === SHIFTS_END)
      return pushed(part, 0, machine.moves(topState(run, side))[END_OF_INPUT], run.segment.end);
    return {
      states: part.states,
      starts: part.starts,
      next,
      pops: next < 0 ? 0 : rhsLength(machine.table.shape, next),
    };
  }

  /** A parser that loops accepts nothing. */
  private withoutLoops(run: Run): Run[] {
    return lettersIn(run.lookaheads).flatMap((letter) => {
      const spend = () => this.budget.spend(1);
      const { parts } = run.segment;
      const looping = parts.findIndex(
        (part, side) =>
          part &&
          (part.next === UNDECIDED || isReady(part)) &&
          loopsOn(this.machines[side], run.frame.states[side], part, letter, spend),
      );
      if (looping >= 0 && !parts[1 - looping]) return [];
      return changed(run, looping < 0 ? run.segment : alone(run.segment, 1 - looping), onlyLetter(letter));
    });
  }

  /** The smaller node is made first, so that any node which it crosses is still on the other stack. */
  private reduce(run: Run): Run | undefined {
    const { parts, end } = run.segment;
    this.budget.spend((end * end) >> 4);
    let start = 0;
    for (const part of parts) if (isReady(part)) start = Math.max(start, startOfNode(part, end));
    const reduced = parts.slice();
    for (let side = 0; side < parts.length; side++) {
      const [part, other] = [parts[side], parts[1 - side]];
      if (!isReady(part) || startOfNode(part, end) !== start) continue;
      if (other && start > 0 && this.goals.ofCrossing && crosses(other, start, end))
        return this.partWays(run, side, part.next);
      const { table } = this.machines[side];
      const kept = part.states.length - part.pops;
      const below = kept > 0 ? part.states[kept - 1] : run.frame.states[side];
      reduced[side] = pushed(part, part.pops, table.goto(below, table.shape.lhs[part.next]), start);
    }
    return changed(run, renumbered({ parts: reduced, end }));
  }

  /** After a crossing, any input that either parser accepts is a difference. */
  private partWays(run: Run, reducing: number, production: ProductionId, rival?: ProductionId): undefined {
    for (const side of [0, 1]) {
      const goal = this.goals.ofCrossing?.(side, reducing, production, rival) ?? NO_GOAL;
      this.enqueueFor(goal, changed(run, alone(run.segment, side)));
    }
  }

  /** Waiting for the crossing itself would let one side of a segment grow without bound. */
  private partsWaysEarly(run: Run): boolean {
    if (!this.goals.ofCrossing) return false;
    return run.segment.parts.some((part, side) => {
      const production = part && crossingToCome(this.machines[side], part, run.segment.end);
      if (production !== undefined) this.partWays(run, side, production, run.segment.parts[1 - side]?.next);
      return production !== undefined;
    });
  }

  private exit(run: Run): void {
    const { frame, segment } = run;
    const { parts, end } = segment;
    if (frame === this.root) return this.accept(run);
    if (this.partsWaysEarly(run)) return;
    const short = parts.map((part) => (part && isBlocked(part) ? collapsed(part) : part));
    const exit = changed(run, renumbered({ parts: short, end }));
    if (!this.keys.see(this.keys.ofSettled(exit), exit.lookaheads)) return;
    frame.exits.push(exit);
    for (const caller of frame.callers) this.resume(caller, exit);
  }

  private accept(run: Run): void {
    const side = this.loneSide(run);
    const { goals } = this;
    const goal = side < 0 ? run.goal : (goals.ofLoneShift?.(side, 0, END_OF_INPUT) ?? NO_GOAL);
    if (goal === NO_GOAL || this.met.has(goal)) return;
    this.drop(goal);
    const letters: Letter[] = [];
    for (const ropes = [run.input]; ropes.length > 0; this.budget.spend(1)) {
      const rope = ropes.pop();
      if (typeof rope === 'number') letters.push(rope);
      else if (rope) ropes.push(rope[1], rope[0]);
    }
    this.found.push({ goal, letters });
  }

  /** The side that goes on, in a run where the other has just failed. Otherwise -1. */
  private loneSide({ frame, goal, segment: { parts } }: Run): number {
    if (!frame.isJoint || goal !== NO_GOAL || (parts[0] && parts[1])) return -1;
    return parts[0] ? 0 : 1;
  }

  private shift(run: Run): void {
    if (!this.keys.see(this.keys.ofSettled(run), run.lookaheads)) return;
    const side = this.loneSide(run);
    if (side >= 0) {
      const byGoal = new Map<Goal, LetterSet>();
      for (const letter of lettersIn(run.lookaheads)) {
        const goal = this.goals.ofLoneShift?.(side, topState(run, side), letter) ?? NO_GOAL;
        byGoal.set(goal, (byGoal.get(goal) ?? 0n) | onlyLetter(letter));
      }
      for (const [goal, letters] of byGoal) this.enqueueFor(goal, changed(run, run.segment, letters));
      return;
    }
    const [lower, upper] = cut(run.segment) ?? [];
    if (!lower && this.partsWaysEarly(run)) return;
    const caller = lower ? changed(run, lower) : run;
    const states = caller.segment.parts.map((part, at) => (part ? topState(caller, at) : -1));
    const alike = remembered(this.frames, this.keys.ofFrame(states, upper), () => []);
    const { lookaheads } = run;
    let frame = alike.find(({ letters }) => letters === lookaheads)?.frame;
    if (!frame) {
      const [isJoint, prefixCost] = [!states.includes(-1), run.frame.prefixCost + run.cost];
      frame = { id: this.frameCount++, states, isJoint, prefixCost, callers: [], exits: [] };
      alike.push({ letters: lookaheads, frame });
      if (upper)
        this.enqueue({ frame, segment: upper, lookaheads, goal: NO_GOAL, input: undefined, cost: 0 });
      else this.enter(frame, lookaheads);
    }
    frame.callers.push(caller);
    for (const exit of frame.exits) this.resume(caller, exit);
  }

  /** Of the letters that are reduced alike at once, such as hundreds of keywords, the cheapest will do. */
  private enter(frame: Frame, letters: LetterSet): void {
    const { machines, costs } = this;
    const rows = frame.states.map((state, side) => (state < 0 ? undefined : machines[side].moves(state)));
    const cheapest = new Map<number, Letter>();
    for (const letter of lettersIn(letters)) {
      let kind = 0;
      for (let side = 0; side < rows.length; side++) {
        const row = rows[side];
        if (row) kind = kind * this.kinds[side].length + this.kindOf(side, row[letter]);
      }
      const known = cheapest.get(kind);
      if (known === undefined || costs[letter] < costs[known]) cheapest.set(kind, letter);
    }
    this.budget.spend(Math.ceil(costs.length / LETTERS_PER_STEP));
    for (const letter of cheapest.values()) {
      const parts = rows.map(
        (row) => row && { states: [row[letter]], starts: [0], next: UNDECIDED, pops: 0 },
      );
      const [segment, lookaheads] = [{ parts, end: Number(frame.isJoint) }, this.allLetters];
      this.enqueue({ frame, segment, lookaheads, goal: NO_GOAL, input: letter, cost: costs[letter] });
    }
  }

  /** One state stands for all that only reduce their token to the same nonterminal. */
  private kindOf(side: number, state: StateId): StateId {
    const kinds = this.kinds[side];
    if (kinds[state] > 0) return kinds[state];
    const { shape, tables } = this.machines[side].table;
    const sole = this.machines[side].soleReduction(state);
    const isPlain =
      sole >= 0 && rhsLength(shape, sole) === 1 && (this.goals.ofReduction?.(sole) ?? NO_GOAL) === NO_GOAL;
    return (kinds[state] = isPlain
      ? (kinds[tables.automaton.stateCount + shape.lhs[sole]] ||= state)
      : state);
  }

  private resume(caller: Run, exit: Run): void {
    if (caller.goal !== NO_GOAL && exit.goal !== NO_GOAL) return;
    const goal = Math.max(caller.goal, exit.goal);
    if (goal !== NO_GOAL && this.met.has(goal)) return;
    const run: Run = {
      frame: caller.frame,
      segment: stacked(caller.segment, exit.segment),
      lookaheads: exit.lookaheads,
      goal,
      input: [caller.input, exit.input],
      cost: caller.cost + exit.cost,
    };
    const resumed = run.segment.parts.some(isReady) ? this.reduce(run) : run;
    if (resumed) this.enqueue(resumed);
  }
}
