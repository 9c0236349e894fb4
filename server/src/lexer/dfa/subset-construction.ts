import { sortRange } from '../../collections/sort-range';
import { Budget } from '../../text/budget';
import { LimitExceeded, type Limits } from '../../text/limits';
import { visitInSlices, type Task } from '../../text/task';
import { CharClasses } from '../charset/char-classes';
import type { Lexer } from '../lexer';
import { Arena } from './arena';
import { ClassGroups, UNKNOWN } from './class-groups';
import { DEAD, START, type MatchDfa } from './dfa';
import { CELLS_PER_PAUSE } from './dfa-budget';
import { NEVER_CUT } from './lazy-cuts';
import { buildNfa, FORK, type Nfa } from './nfa';
import { HASH_MASK, hashOfNode, NodeSets, StateNodes } from './state-nodes';

/** Bounds time and memory when states are few but each is huge. */
const STEPS_PER_ALLOWED_STATE = 400;
const STEPS_PER_INTERVAL = 2;
const STEPS_PER_NEW_GROUP = 16;
const STEPS_PER_ROW = 40;
/** A rule in a match set is looked at again by the tie-break and the checks. */
const STEPS_PER_MATCH = 50;
const STEPS_PER_PAYMENT = 2000;
/** With more exceptions than these, a row is quicker to build than to copy and mend. */
const MAX_EXCEPTIONS = 8;
const MAX_FIRST_CELLS = 1 << 20;

/** The automaton of some of a lexer's rules. Throws `LimitExceeded`. */
export function* buildMatchDfa(
  lexer: Lexer,
  rules: readonly number[],
  limits: Limits,
  budget: Budget,
  arena = new Arena(),
): Task<MatchDfa> {
  const patterns = rules.map((rule) => lexer.rules[rule]);
  return yield* determinize(yield* buildNfa(patterns, limits, budget, arena), rules, limits, budget, arena);
}

/** `rules` gives the rule of each of the NFA's patterns. Throws `LimitExceeded`. */
export function determinize(
  nfa: Nfa,
  rules: readonly number[],
  limits: Limits,
  budget: Budget,
  arena = new Arena(),
): Task<MatchDfa> {
  return new SubsetConstruction(nfa, rules, limits, budget, arena).build();
}

/** A finished row, and the classes that its state's narrow nodes read. */
interface ModelRow {
  readonly start: number;
  readonly exceptions: Int32Array;
}

/**
 * A state is a set of the nodes that read or accept. A node is narrow if it reads one class, and otherwise wide.
 *
 * States with the same wide nodes, such as those inside keywords that are also names, have rows that differ only
 * where a narrow node reads. So most rows are copied from an earlier one, and mended there.
 *
 * For any other row, the classes are first grouped by the nodes that read them, and each group is followed once.
 */
class SubsetConstruction {
  private readonly classes: CharClasses;
  private readonly classesOfLabel: (readonly number[])[] = [];
  private readonly store: StateNodes;
  private readonly states: NodeSets;
  /** The state of each node alone, or `START` while there is none. */
  private readonly stateOfNode: Int32Array;
  private transitions: Int32Array;
  private readonly reachedBy: number[] = [];
  /** For this automaton alone, within `budget`. */
  private readonly ownBudget: Budget;
  /** What `ownBudget` has not been charged yet. */
  private steps = 0;

  private readonly acceptSets: NodeSets;
  private readonly matchSets: number[][] = [[]];
  private readonly firstStates = [DEAD];
  private readonly matchSetOf: number[] = [];
  /** Room to sort the accepting nodes of one state. */
  private readonly accepting: Int32Array;

  private readonly wideSets: NodeSets;
  /** By the number in `wideSets`, the row with the fewest exceptions. */
  private readonly models: ModelRow[] = [];

  /** The classes in which the present row may differ from its model. */
  private readonly exceptions = new Int32Array(2 * MAX_EXCEPTIONS);
  private exceptionCount = 0;
  private readonly groups: ClassGroups;

  /** The nodes that the next state is yet to be closed over. */
  private readonly pending: number[] = [];
  private mark = 0;
  private hash = 0;

  constructor(
    private readonly nfa: Nfa,
    private readonly rules: readonly number[],
    private readonly limits: Limits,
    private readonly budget: Budget,
    private readonly arena: Arena,
  ) {
    this.ownBudget = Budget.of('lexerStates', limits, limits.lexerStates * STEPS_PER_ALLOWED_STATE, {
      parent: budget,
    });
    this.classes = new CharClasses(nfa.sets, (intervals) => budget.spend(intervals * STEPS_PER_INTERVAL));
    // Growing the table is slow, and few automata have more states than nodes.
    this.transitions = arena.take(Math.min(nfa.labels.length * this.classes.count, MAX_FIRST_CELLS));
    this.groups = new ClassGroups(this.classes.count);
    this.store = new StateNodes(nfa.labels.length, arena);
    this.states = new NodeSets(this.store);
    this.stateOfNode = arena.take(nfa.labels.length);
    this.wideSets = new NodeSets(this.store);
    this.acceptSets = new NodeSets(this.store);
    this.accepting = arena.take(rules.length);
  }

  *build(): Task<MatchDfa> {
    const { classes, classesOfLabel } = this;
    const { sets, entries, lineEntries } = this.nfa;
    yield* visitInSlices(sets.length, CELLS_PER_PAUSE / classes.count, (from, to) => {
      for (let label = from; label < to; label++) classesOfLabel.push(classes.classesIn(sets[label]));
    });
    this.addStart(entries);
    if (lineEntries.length > 0) this.addStart([...entries, ...lineEntries]);
    const lineStart = this.reachedBy.length - 1;
    while (!this.addRows()) yield;
    return {
      classes,
      stateCount: this.reachedBy.length,
      lineStart,
      transitions: this.arena.kept(this.transitions, this.reachedBy.length * classes.count),
      reachedBy: this.reachedBy,
      matchSetOf: new Int32Array(this.matchSetOf),
      matchSets: this.matchSets,
      firstStates: this.firstStates,
    };
  }

  /** No token is empty, so a start is a state of its own, even if text can lead to the same nodes. */
  private addStart(entries: readonly number[]): void {
    for (let at = 0; at < entries.length; at++) this.pending.push(entries[at]);
    this.addState(this.close(), DEAD);
  }

  private addState(size: number, cell: number): void {
    this.store.starts.push((this.store.end += size));
    this.reachedBy.push(cell);
  }

  /** Returns whether every state has its row, or else stops when a pause is due. */
  private addRows(): boolean {
    const { reachedBy } = this;
    const width = this.classes.count;
    let rowSteps = 0;
    for (let state = this.matchSetOf.length; state < reachedBy.length; state++) {
      if (reachedBy.length > this.limits.lexerStates && reachedBy[state] !== DEAD)
        throw new LimitExceeded('lexerStates', this.limits.lexerStates);
      if ((state + 1) * width > this.transitions.length)
        this.transitions = this.arena.grown(this.transitions, 2 * (state + 1) * width);
      if (!this.addLink(state, state * width, width)) this.addRow(state, state * width, width);
      this.steps += width;
      rowSteps += STEPS_PER_ROW;
      if (this.steps + rowSteps < STEPS_PER_PAYMENT) continue;
      this.pay();
      if (this.budget.isDueAfter(rowSteps)) return false;
      rowSteps = 0;
    }
    this.pay();
    this.budget.spend(rowSteps);
    return true;
  }

  private pay(): void {
    this.ownBudget.spend(this.steps);
    this.steps = 0;
  }

  /** Adds the row of a state that is one narrow node, as in the rest of a keyword. Returns false for any other. */
  private addLink(state: number, start: number, width: number): boolean {
    const { nodes, starts } = this.store;
    const { labels, next, cuts } = this.nfa;
    if (starts[state + 1] - starts[state] !== 1 || cuts) return false;
    const node = nodes[starts[state]];
    if (labels[node] < 0 || labels[next[node]] === FORK) return false;
    const classes = this.classesOfLabel[labels[node]];
    if (classes.length > 1) return false;
    const cells = this.transitions;
    cells.fill(DEAD, start, start + width);
    cells[start + classes[0]] = this.stateOfOne(next[node], start + classes[0]);
    this.matchSetOf.push(0);
    return true;
  }

  private addRow(state: number, start: number, width: number): void {
    const { classesOfLabel } = this;
    const { nodes, marks, starts } = this.store;
    const { labels } = this.nfa;
    const { exceptions } = this;
    this.exceptionCount = 0;
    const acceptMark = ++this.mark;
    const wideMark = ++this.mark;
    let acceptCount = 0;
    let acceptHash = 0;
    let wideCount = 0;
    let wideHash = 0;
    for (let at = starts[state]; at < starts[state + 1]; at++) {
      const node = nodes[at];
      const label = labels[node];
      if (label < 0) {
        marks[node] = acceptMark;
        acceptHash = (acceptHash + hashOfNode(node)) & HASH_MASK;
        acceptCount++;
      } else if (classesOfLabel[label].length > 1) {
        marks[node] = wideMark;
        wideHash = (wideHash + hashOfNode(node)) & HASH_MASK;
        wideCount++;
      } else if (this.exceptionCount <= MAX_EXCEPTIONS) this.addException(classesOfLabel[label][0]);
    }
    const isMatch = acceptCount > 0 && this.reachedBy[state] !== DEAD;
    const { matchSets, models } = this;
    const matchSet = isMatch
      ? this.acceptSets.intern(acceptHash, acceptCount, acceptMark, state, matchSets.length)
      : 0;
    if (matchSet === matchSets.length) this.addMatchSet(state, acceptCount);
    this.matchSetOf.push(matchSet);

    const { exceptionCount } = this;
    if (exceptionCount > MAX_EXCEPTIONS) return this.buildRow(state, start);
    if (wideCount === 0) {
      this.transitions.fill(DEAD, start, start + width);
      return this.mendRow(state, start);
    }
    const wideSet = this.wideSets.intern(wideHash, wideCount, wideMark, state, models.length);
    const model = models.at(wideSet);
    if (!model || exceptionCount < model.exceptions.length)
      models[wideSet] = { start, exceptions: exceptions.slice(0, exceptionCount) };
    if (!model) return this.buildRow(state, start);
    this.transitions.copyWithin(start, model.start, model.start + width);
    for (let at = 0; at < model.exceptions.length; at++) this.addException(model.exceptions[at]);
    this.mendRow(state, start);
  }

  private addMatchSet(state: number, size: number): void {
    const { nodes, starts } = this.store;
    const { accepting } = this;
    for (let at = starts[state], count = 0; count < size; at++)
      if (nodes[at] < this.rules.length) accepting[count++] = nodes[at];
    this.budget.spend(size * STEPS_PER_MATCH);
    sortRange(accepting, 0, size);
    const matching = new Array<number>(size);
    for (let at = 0; at < size; at++) matching[at] = this.rules[accepting[at]];
    this.matchSets.push(matching);
    this.firstStates.push(state);
  }

  private addException(charClass: number): void {
    const { exceptions, exceptionCount } = this;
    for (let at = 0; at < exceptionCount; at++) if (exceptions[at] === charClass) return;
    exceptions[this.exceptionCount++] = charClass;
  }

  private mendRow(state: number, start: number): void {
    const { classesOfLabel, pending, exceptions, exceptionCount } = this;
    const { labels, next } = this.nfa;
    const from = this.store.starts[state];
    const to = this.store.starts[state + 1];
    const { nodes } = this.store;
    // States are numbered as if the whole row were built.
    sortRange(exceptions, 0, exceptionCount);
    for (let index = 0; index < exceptionCount; index++) {
      const charClass = exceptions[index];
      for (let at = from; at < to; at++) {
        const label = labels[nodes[at]];
        if (label < 0) continue;
        const classes = classesOfLabel[label];
        if (classes.includes(charClass)) pending.push(next[nodes[at]]);
        this.steps += 1 + (classes.length >> 5);
      }
      const cell = start + charClass;
      this.transitions[cell] = pending.length === 0 ? DEAD : this.nextState(cell);
    }
  }

  private buildRow(state: number, start: number): void {
    const { groups } = this;
    const { groupOfClass, targets } = groups;
    this.groupClasses(state);
    const cells = this.transitions;
    for (let charClass = 0; charClass < groupOfClass.length; charClass++) {
      const group = groupOfClass[charClass];
      if (targets[group] === UNKNOWN) targets[group] = this.follow(group, start + charClass);
      cells[start + charClass] = targets[group];
    }
  }

  private groupClasses(state: number): void {
    const { classesOfLabel, groups } = this;
    const { labels } = this.nfa;
    const { nodes, starts } = this.store;
    groups.clear();
    for (let at = starts[state]; at < starts[state + 1]; at++) {
      const node = nodes[at];
      if (labels[node] < 0) continue;
      const classes = classesOfLabel[labels[node]];
      const added = groups.add(node, classes);
      this.steps += (classes.length + 3) >> 2;
      if (added > 0) this.budget.spend(added * STEPS_PER_NEW_GROUP);
    }
  }

  /** The state after the nodes of a group have read their character. */
  private follow(group: number, cell: number): number {
    this.groups.follow(group, this.nfa.next, this.pending);
    // A row with many groups of many nodes must not run far past the limit.
    if (this.steps > STEPS_PER_PAYMENT) this.pay();
    return this.nextState(cell);
  }

  /** The state of the pending nodes, which `cell` leads to. */
  private nextState(cell: number): number {
    const size = this.close();
    if (size === 1) return this.stateOfOne(this.store.nodes[this.store.end], cell);
    const count = this.reachedBy.length;
    const state = this.states.intern(this.hash, size, this.mark, count, count);
    if (state === count) this.addState(size, cell);
    return state;
  }

  /** Most states have one node, and need no hash. */
  private stateOfOne(node: number, cell: number): number {
    if (this.stateOfNode[node] !== START) return this.stateOfNode[node];
    const { store } = this;
    if (store.end === store.nodes.length) store.makeRoom();
    store.nodes[store.end] = node;
    this.addState(1, cell);
    return (this.stateOfNode[node] = this.reachedBy.length - 1);
  }

  /** Writes what the pending nodes reach through forks after the last state, marks it and hashes it. Returns its size. */
  private close(): number {
    const { pending } = this;
    const { labels, next, other, cuts } = this.nfa;
    const { marks } = this.store;
    const start = this.store.end;
    if (start + labels.length > this.store.nodes.length) this.store.makeRoom();
    const { nodes } = this.store;
    const mark = ++this.mark;
    let end = start;
    let hash = 0;
    let steps = 0;
    for (let node; (node = pending.pop()) !== undefined;) {
      for (; marks[node] !== mark; node = next[node]) {
        marks[node] = mark;
        steps++;
        if (labels[node] !== FORK) {
          nodes[end++] = node;
          hash = (hash + hashOfNode(node)) & HASH_MASK;
          break;
        }
        pending.push(other[node]);
      }
    }
    this.steps += steps;
    this.hash = hash;
    return cuts ? this.cutLazy(cuts, start, end) : end - start;
  }

  private cutLazy(cuts: Int32Array, start: number, end: number): number {
    const { nodes, marks } = this.store;
    let kept = start;
    for (let at = start; at < end; at++) {
      const node = nodes[at];
      if (cuts[node] === NEVER_CUT || marks[cuts[node]] !== this.mark) nodes[kept++] = node;
      else {
        marks[node] = 0;
        this.hash = (this.hash - hashOfNode(node)) & HASH_MASK;
      }
    }
    return kept - start;
  }
}
