import { IntList } from '../../collections/int-list';
import { SequenceInterner } from '../../collections/sequence-interner';
import { sortRange } from '../../collections/sort-range';
import { Budget } from '../../text/budget';
import { checkCount, type Limits } from '../../text/limits';
import { visitInSlices, type Task } from '../../text/task';
import { CharClasses } from '../charset/char-classes';
import type { Lexer } from '../lexer';
import { DEAD, type MatchDfa } from './dfa';
import { CELLS_PER_PAUSE } from './dfa-budget';
import { NEVER_CUT } from './lazy-cuts';
import { ACCEPT, buildNfa, FORK, type Nfa } from './nfa';

/** Bounds time and memory when states are few but each is huge. */
const STEPS_PER_ALLOWED_STATE = 400;
const STEPS_PER_INTERVAL = 2;
const STEPS_PER_NEW_GROUP = 16;
const STEPS_PER_ROW = 40;
/** A rule in a match set is looked at again by the tie-break and the checks. */
const STEPS_PER_MATCH = 50;
const UNKNOWN = -2;
/** With more exceptions than these, a row is quicker to build than to copy and mend. */
const MAX_EXCEPTIONS = 8;
const MAX_FIRST_CELLS = 1 << 20;

/** The automaton of some of a lexer's rules. Throws `LimitExceeded`. */
export function* buildMatchDfa(
  lexer: Lexer,
  rules: readonly number[],
  limits: Limits,
  budget: Budget,
): Task<MatchDfa> {
  const patterns = rules.map((rule) => lexer.rules[rule]);
  return yield* determinize(yield* buildNfa(patterns, limits, budget), rules, limits, budget);
}

/** `rules` gives the rule of each of the NFA's patterns. Throws `LimitExceeded`. */
export function determinize(
  nfa: Nfa,
  rules: readonly number[],
  limits: Limits,
  budget: Budget,
): Task<MatchDfa> {
  return new SubsetConstruction(nfa, limits, budget).build(rules);
}

/** A finished row, and the classes that its state's narrow nodes read. */
interface ModelRow {
  readonly start: number;
  readonly exceptions: readonly number[];
}

/**
 * A state is a sorted set of the nodes that read or accept. A node is narrow if it reads one class, and otherwise wide.
 *
 * States with the same wide nodes, such as those inside keywords that are also names, have rows that differ only
 * where a narrow node reads. So most rows are copied from an earlier one, and mended there.
 *
 * For any other row, the classes are first grouped by the nodes that read them, and each group is followed once.
 * Groups form a tree: a group is its parent and one more node.
 */
class SubsetConstruction {
  private readonly classes: CharClasses;
  private readonly classesOfLabel: (readonly number[])[] = [];
  private readonly states = new SequenceInterner();
  private readonly transitions: IntList;
  private readonly reachedBy: number[] = [];
  /** For this automaton alone, within `budget`. */
  private readonly ownBudget: Budget;
  /** What the row at hand has cost. */
  private steps = 0;

  private readonly wideSets = new SequenceInterner();
  /** By the number in `wideSets`, the row with the fewest exceptions. */
  private readonly models: (ModelRow | undefined)[] = [];

  private readonly groupOfClass: number[];
  private readonly groupParents = [0];
  private readonly groupNodes = [0];
  private readonly newestChildren = [0];
  private readonly groupTargets = [DEAD];

  private readonly pending: Int32Array;
  private readonly closure: Int32Array;
  private readonly visits: Int32Array;
  private visit = 0;

  constructor(
    private readonly nfa: Nfa,
    private readonly limits: Limits,
    private readonly budget: Budget,
  ) {
    this.ownBudget = Budget.of('lexerStates', limits, limits.lexerStates * STEPS_PER_ALLOWED_STATE, {
      parent: budget,
    });
    this.classes = new CharClasses(nfa.sets, (intervals) => budget.spend(intervals * STEPS_PER_INTERVAL));
    // Growing the table is slow, and few automata have more states than nodes.
    this.transitions = new IntList(Math.min(nfa.labels.length * this.classes.count, MAX_FIRST_CELLS));
    this.groupOfClass = new Array<number>(this.classes.count);
    const size = nfa.labels.length;
    const room = new Int32Array(5 * size + 1);
    this.closure = room.subarray(0, size);
    this.visits = room.subarray(size, 2 * size);
    this.pending = room.subarray(2 * size);
  }

  *build(rules: readonly number[]): Task<MatchDfa> {
    const { states, classes, classesOfLabel } = this;
    const { sets, entries, lineEntries } = this.nfa;
    yield* visitInSlices(sets.length, CELLS_PER_PAUSE / classes.count, (from, to) => {
      for (let label = from; label < to; label++) classesOfLabel.push(classes.classesIn(sets[label]));
    });
    const starts = lineEntries.length > 0 ? [entries, [...entries, ...lineEntries]] : [entries];
    // No token is empty, so a start matches nothing, even if text can lead to the same nodes.
    for (let start = 0; start < starts.length; start++) {
      states.intern(Int32Array.of(-1 - start), 0, 1);
      this.reachedBy.push(DEAD);
    }
    for (let start = 0; start < starts.length; start++) {
      this.pending.set(starts[start]);
      const size = this.close(starts[start].length);
      this.addRow(this.closure.slice(0, size), 0, size);
    }
    while (!this.addRows()) yield;
    const { transitions } = this;
    const { matchSetOf, matchSets, firstStates } = this.collectMatches(rules, starts.length);
    return {
      classes,
      stateCount: states.count,
      lineStart: starts.length - 1,
      transitions:
        transitions.length * 3 > transitions.values.length ? transitions.view() : transitions.toArray(),
      reachedBy: this.reachedBy,
      matchSetOf,
      matchSets,
      firstStates,
    };
  }

  /** Returns whether every state has its row, or else stops when a pause is due. */
  private addRows(): boolean {
    const { states } = this;
    for (let state = this.transitions.length / this.classes.count; state < states.count; state++) {
      if (this.budget.isDueAfter(0)) return false;
      checkCount('lexerStates', states.count, this.limits);
      this.addRow(states.elements.values, states.starts.values[state], states.starts.values[state + 1]);
    }
    return true;
  }

  private addRow(nodes: Int32Array, from: number, to: number): void {
    const { transitions, classesOfLabel, closure } = this;
    const { labels } = this.nfa;
    const width = this.classes.count;
    const exceptions: number[] = [];
    let wideCount = 0;
    for (let at = from; at < to; at++) {
      const label = labels[nodes[at]];
      if (label < 0) continue;
      const classes = classesOfLabel[label];
      if (classes.length > 1) closure[wideCount++] = nodes[at];
      else if (exceptions.length <= MAX_EXCEPTIONS) insertInOrder(exceptions, classes[0]);
    }
    transitions.reserve(width);
    const start = transitions.length;
    transitions.length += width;

    if (exceptions.length > MAX_EXCEPTIONS) this.buildRow(start, nodes, from, to);
    else if (wideCount === 0) {
      transitions.values.fill(DEAD, start, start + width);
      this.mendRow(start, exceptions, nodes, from, to);
    } else {
      const wideSet = this.wideSets.intern(closure, 0, wideCount);
      const model = this.models.at(wideSet);
      if (model) {
        transitions.values.copyWithin(start, model.start, model.start + width);
        this.mendRow(start, inOrder(exceptions, model.exceptions), nodes, from, to);
      } else this.buildRow(start, nodes, from, to);
      if (!model || exceptions.length < model.exceptions.length) this.models[wideSet] = { start, exceptions };
    }
    this.ownBudget.spend(this.steps + width);
    this.budget.spend(STEPS_PER_ROW);
    this.steps = 0;
  }

  /** `charClasses` ascend, so that states are numbered as if the whole row were built. */
  private mendRow(
    start: number,
    charClasses: readonly number[],
    nodes: Int32Array,
    from: number,
    to: number,
  ): void {
    const { classesOfLabel, pending } = this;
    const { labels, next } = this.nfa;
    for (let index = 0; index < charClasses.length; index++) {
      const charClass = charClasses[index];
      let count = 0;
      for (let at = from; at < to; at++) {
        const label = labels[nodes[at]];
        if (label >= 0 && classesOfLabel[label].includes(charClass)) pending[count++] = next[nodes[at]];
      }
      const cell = start + charClass;
      this.transitions.values[cell] = count === 0 ? DEAD : this.stateAfter(count, cell);
      this.steps += to - from;
    }
  }

  private buildRow(start: number, nodes: Int32Array, from: number, to: number): void {
    this.groupClasses(nodes, from, to);
    const { groupOfClass, groupTargets } = this;
    const cells = this.transitions.values;
    for (let charClass = 0; charClass < groupOfClass.length; charClass++) {
      const group = groupOfClass[charClass];
      if (groupTargets[group] === UNKNOWN) groupTargets[group] = this.follow(group, start + charClass);
      cells[start + charClass] = groupTargets[group];
    }
  }

  private groupClasses(nodes: Int32Array, from: number, to: number): void {
    const { classesOfLabel, groupOfClass, groupParents, groupNodes, newestChildren, groupTargets } = this;
    const { labels } = this.nfa;
    groupOfClass.fill(0);
    newestChildren[0] = 0;
    let groupCount = 1;
    for (let at = from; at < to; at++) {
      const node = nodes[at];
      if (labels[node] < 0) continue;
      const classes = classesOfLabel[labels[node]];
      const firstNew = groupCount;
      const room = groupNodes.length;
      for (let index = 0; index < classes.length; index++) {
        const parent = groupOfClass[classes[index]];
        if (newestChildren[parent] < firstNew) {
          groupParents[groupCount] = parent;
          groupNodes[groupCount] = node;
          newestChildren[groupCount] = 0;
          groupTargets[groupCount] = UNKNOWN;
          newestChildren[parent] = groupCount++;
        }
        groupOfClass[classes[index]] = newestChildren[parent];
      }
      this.steps += (classes.length + 3) >> 2;
      if (groupCount > room) this.budget.spend((groupCount - room) * STEPS_PER_NEW_GROUP);
    }
  }

  /** The state after the nodes of a group have read their character. */
  private follow(group: number, cell: number): number {
    const { pending, groupParents, groupNodes } = this;
    const { next } = this.nfa;
    let count = 0;
    for (; group !== 0; group = groupParents[group]) pending[count++] = next[groupNodes[group]];
    const state = this.stateAfter(count, cell);
    // A row with many groups of many nodes must not run far past the limit.
    if (this.steps > CELLS_PER_PAUSE) {
      this.ownBudget.spend(this.steps);
      this.steps = 0;
    }
    return state;
  }

  /** The state of the first `count` pending nodes, which `cell` leads to. */
  private stateAfter(count: number, cell: number): number {
    const state = this.states.intern(this.closure, 0, this.close(count));
    if (state === this.reachedBy.length) this.reachedBy.push(cell);
    return state;
  }

  /** Fills `closure` with what the first `count` pending nodes reach through forks. Returns its size. */
  private close(count: number): number {
    const { pending, closure, visits } = this;
    const { labels, next, other } = this.nfa;
    const visit = ++this.visit;
    let size = 0;
    let forks = 0;
    while (count > 0) {
      const node = pending[--count];
      if (visits[node] === visit) continue;
      visits[node] = visit;
      if (labels[node] === FORK) {
        pending[count++] = other[node];
        pending[count++] = next[node];
        forks++;
      } else closure[size++] = node;
    }
    // When patterns multiply, a state holds a good part of all nodes, and picking them out beats sorting.
    if (size > 32 && labels.length < size * 16) {
      for (let node = 0, at = 0; at < size; node++)
        if (visits[node] === visit && labels[node] !== FORK) closure[at++] = node;
    } else if (size > 1) sortRange(closure, 0, size);
    this.steps += size + forks;
    return this.nfa.cuts ? this.cutLazy(this.nfa.cuts, size) : size;
  }

  private cutLazy(cuts: Int32Array, size: number): number {
    const { closure, visits, visit } = this;
    let kept = 0;
    for (let at = 0; at < size; at++) {
      const accept = cuts[closure[at]];
      if (accept === NEVER_CUT || visits[accept] !== visit) closure[kept++] = closure[at];
    }
    return kept;
  }

  private collectMatches(rules: readonly number[], startCount: number) {
    const { labels } = this.nfa;
    const nodes = this.states.elements.values;
    const starts = this.states.starts.values;
    const distinct = new SequenceInterner();
    const matchSets: number[][] = [[]];
    const firstStates = [DEAD];
    distinct.intern(nodes, 0, 0);
    const matchSetOf = new Int32Array(this.states.count);
    for (let state = startCount; state < matchSetOf.length; state++) {
      // Accepting nodes have the lowest numbers, so they open each sorted state.
      let end = starts[state];
      while (end < starts[state + 1] && labels[nodes[end]] === ACCEPT) end++;
      if (end === starts[state]) continue;
      matchSetOf[state] = distinct.intern(nodes, starts[state], end);
      if (matchSetOf[state] < matchSets.length) continue;
      this.budget.spend((end - starts[state]) * STEPS_PER_MATCH);
      const matching: number[] = [];
      for (let at = starts[state]; at < end; at++) matching.push(rules[nodes[at]]);
      matchSets.push(matching);
      firstStates.push(state);
    }
    return { matchSetOf, matchSets, firstStates };
  }
}

/** Adds a number to a short ascending list, unless it is there. */
function insertInOrder(list: number[], value: number): void {
  if (list.includes(value)) return;
  let at = list.push(value) - 1;
  for (; at > 0 && list[at - 1] > value; at--) list[at] = list[at - 1];
  list[at] = value;
}

/** The union of two short ascending lists. */
function inOrder(first: readonly number[], second: readonly number[]): readonly number[] {
  if (second.length === 0) return first;
  const both = first.slice();
  for (let at = 0; at < second.length; at++) insertInOrder(both, second[at]);
  return both;
}
