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
const STEPS_PER_NEW_GROUP = 8;
const STEPS_PER_ROW = 40;
/** A rule in a match set is looked at again by the tie-break and the checks. */
const STEPS_PER_MATCH = 50;
const UNKNOWN = -2;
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

/**
 * A state is a sorted set of the nodes that read or accept. Most classes lead from a state to the
 * same few places, so they are first grouped by the nodes that read them, and each group is
 * followed once. Groups form a tree: a group is its parent and one more node.
 */
class SubsetConstruction {
  private readonly classes: CharClasses;
  private readonly classesOfLabel: Int32Array[] = [];
  private readonly states = new SequenceInterner();
  private readonly transitions: IntList;
  private readonly reachedBy = new IntList();
  /** For this automaton alone, within `budget`. */
  private readonly ownBudget: Budget;

  private readonly groupOfClass: Int32Array;
  private groupParents = new Int32Array(0);
  private groupNodes = new Int32Array(0);
  private newestChildren = new Int32Array(0);
  private groupTargets = new Int32Array(0);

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
    this.groupOfClass = new Int32Array(this.classes.count);
    this.pending = new Int32Array(nfa.labels.length * 3 + 1);
    this.closure = new Int32Array(nfa.labels.length);
    this.visits = new Int32Array(nfa.labels.length);
  }

  *build(rules: readonly number[]): Task<MatchDfa> {
    const { states, classes, classesOfLabel } = this;
    const { sets, entries, lineEntries } = this.nfa;
    yield* visitInSlices(sets.length, CELLS_PER_PAUSE / classes.count, (from, to) => {
      for (let label = from; label < to; label++) classesOfLabel.push(classes.classesIn(sets[label]));
    });
    const starts = lineEntries.length > 0 ? [entries, [...entries, ...lineEntries]] : [entries];
    // No token is empty, so a start matches nothing, even if text can lead to the same nodes.
    starts.forEach((_, start) => {
      states.intern(Int32Array.of(-1 - start), 0, 1);
      this.reachedBy.push(DEAD);
    });
    for (const nodes of starts) {
      this.pending.set(nodes);
      const size = this.close(nodes.length);
      this.addRow(this.closure.slice(0, size), 0, size);
    }

    while (!this.addRows()) yield;
    return {
      classes,
      stateCount: states.count,
      lineStart: starts.length - 1,
      transitions: this.transitions.toArray(),
      reachedBy: this.reachedBy.toArray(),
      ...this.collectMatches(rules, starts.length),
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
    this.groupClasses(nodes, from, to);
    const { groupOfClass, groupTargets, transitions } = this;
    transitions.reserve(groupOfClass.length);
    const cells = transitions.values;
    let cell = transitions.length;
    for (let charClass = 0; charClass < groupOfClass.length; charClass++, cell++) {
      const group = groupOfClass[charClass];
      if (groupTargets[group] === UNKNOWN) groupTargets[group] = this.follow(group, cell);
      cells[cell] = groupTargets[group];
    }
    transitions.length = cell;
    this.ownBudget.spend(groupOfClass.length);
    this.budget.spend(STEPS_PER_ROW);
  }

  private groupClasses(nodes: Int32Array, from: number, to: number): void {
    const { classesOfLabel, groupOfClass } = this;
    const { labels } = this.nfa;
    let maxGroups = 1;
    for (let at = from; at < to; at++) {
      if (labels[nodes[at]] >= 0) maxGroups += classesOfLabel[labels[nodes[at]]].length;
    }
    this.ownBudget.spend(maxGroups >> 2);
    if (maxGroups > this.groupNodes.length) {
      this.budget.spend(maxGroups * STEPS_PER_NEW_GROUP);
      this.groupParents = new Int32Array(maxGroups * 2);
      this.groupNodes = new Int32Array(maxGroups * 2);
      this.newestChildren = new Int32Array(maxGroups * 2);
      this.groupTargets = new Int32Array(maxGroups * 2);
    }
    const { groupParents, groupNodes, newestChildren, groupTargets } = this;
    groupOfClass.fill(0);
    newestChildren[0] = 0;
    groupTargets[0] = DEAD;
    let groupCount = 1;
    for (let at = from; at < to; at++) {
      const node = nodes[at];
      if (labels[node] < 0) continue;
      const classes = classesOfLabel[labels[node]];
      const firstNew = groupCount;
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
    }
  }

  /** The state after the nodes of a group have read their character. */
  private follow(group: number, cell: number): number {
    const { pending, groupParents, groupNodes } = this;
    const { next } = this.nfa;
    let count = 0;
    for (; group !== 0; group = groupParents[group]) pending[count++] = next[groupNodes[group]];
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
    } else sortRange(closure, 0, size);
    this.ownBudget.spend(size + forks);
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
      matchSets.push(Array.from(nodes.subarray(starts[state], end), (node) => rules[node]));
      firstStates.push(state);
    }
    return { matchSetOf, matchSets, firstStates: new Int32Array(firstStates) };
  }
}
