import type { Budget } from '../../text/budget';
import { LimitExceeded, type Limits } from '../../text/limits';
import type { Task } from '../../text/task';
import type { CharSet } from '../charset/charset';
import type { Rule } from '../lexer';
import type { Pattern, PatternGraph } from '../pattern';
import { Arena } from './arena';
import { lazyCuts, type CompiledRepeat } from './lazy-cuts';

/** Labels of nodes that read nothing. Any other label is an index into `sets`. */
export const FORK = -1;
const ACCEPT = -2;

const NO_NODE = -1;
const USUAL_NODES_PER_RULE = 8;
const NODES_PER_ALLOWED_STATE = 20;
/** A huge count of an empty body makes no node, so the parts are bounded apart from the nodes. */
const PARTS_PER_ALLOWED_NODE = 4;
const STEPS_PER_PART = 8;
/** Even a tiny automaton has a dozen arrays to make. */
const STEPS_TO_START = 5000;

/**
 * Thompson's automaton. Node `n` accepts pattern `n`. Parts that can match nothing are left out,
 * so every node that can be reached leads to a match.
 */
export interface Nfa {
  readonly sets: readonly CharSet[];
  readonly labels: Int32Array;
  readonly next: Int32Array;
  /** A fork's second way. */
  readonly other: Int32Array;
  readonly entries: readonly number[];
  /** The further entries at the start of a line. */
  readonly lineEntries: readonly number[];
  /** Present when a repeat is lazy: for each node, the accepting node that ends it, or `NEVER_CUT`. */
  readonly cuts: Int32Array | undefined;
}

export function* buildNfa(
  rules: readonly Pick<Rule, 'pattern' | 'needsLineStart'>[],
  limits: Limits,
  budget: Budget,
  arena = new Arena(),
): Task<Nfa> {
  budget.spend(STEPS_TO_START);
  const builder = new NfaBuilder(rules.length, limits, budget, arena);
  for (let rule = 0; rule < rules.length; rule++) {
    builder.addRule(rule, rules[rule]);
    if (budget.isDueAfter(0)) yield;
  }
  const { next, other, entries, lineEntries, sets, repeats, nodeCount } = builder;
  const labels = builder.labels.subarray(0, nodeCount);
  return {
    sets,
    labels,
    next,
    other,
    entries,
    lineEntries,
    cuts: lazyCuts({ labels, next, other }, repeats),
  };
}

class NfaBuilder {
  readonly sets: CharSet[] = [];
  nodeCount = 0;
  labels: Int32Array;
  next: Int32Array;
  other: Int32Array;
  readonly entries: number[] = [];
  readonly lineEntries: number[] = [];
  readonly repeats: CompiledRepeat[] = [];
  private readonly setNumbers = new Map<CharSet, number>();
  private readonly maxNodes: number;
  private parts = 0;
  private paidParts = 0;
  private accept = 0;

  constructor(
    ruleCount: number,
    private readonly limits: Limits,
    private readonly budget: Budget,
    private readonly arena: Arena,
  ) {
    const room = (ruleCount + 1) * USUAL_NODES_PER_RULE;
    this.labels = arena.take(room);
    this.next = arena.take(room);
    this.other = arena.take(room);
    this.maxNodes = limits.lexerStates * NODES_PER_ALLOWED_STATE;
    for (let rule = 0; rule < ruleCount; rule++) this.addNode(ACCEPT, NO_NODE, NO_NODE);
  }

  addRule(accept: number, { pattern, needsLineStart }: Pick<Rule, 'pattern' | 'needsLineStart'>): void {
    this.accept = accept;
    const entry = this.compile(pattern, accept);
    if (entry !== NO_NODE) (needsLineStart ? this.lineEntries : this.entries).push(entry);
    this.pay();
  }

  private pay(): void {
    const parts = this.parts + this.repeats.length;
    this.budget.spend((parts - this.paidParts) * STEPS_PER_PART);
    this.paidParts = parts;
  }

  private giveUp(): never {
    this.pay();
    throw new LimitExceeded('lexerStates', this.limits.lexerStates);
  }

  private addNode(label: number, first: number, second: number): number {
    if (this.nodeCount > this.maxNodes) this.giveUp();
    const node = this.nodeCount++;
    if (node === this.labels.length) this.makeRoom(2 * node);
    this.labels[node] = label;
    this.next[node] = first;
    this.other[node] = second;
    return node;
  }

  private makeRoom(length: number): void {
    this.labels = this.arena.grown(this.labels, length);
    this.next = this.arena.grown(this.next, length);
    this.other = this.arena.grown(this.other, length);
  }

  private either(first: number, second: number): number {
    if (first === NO_NODE) return second;
    return second === NO_NODE ? first : this.addNode(FORK, first, second);
  }

  /** Builds backwards: returns the node that matches `pattern` and then goes to `exit`. */
  private compile(pattern: Pattern, exit: number): number {
    if (++this.parts > this.maxNodes * PARTS_PER_ALLOWED_NODE) this.giveUp();
    if (exit === NO_NODE) return NO_NODE;
    if (pattern.kind === 'chars') return this.compileChars(pattern.chars, exit);
    if (pattern.kind === 'repeat') {
      const first = this.nodeCount;
      const entry = this.compileRepeat(pattern.body, pattern.min, pattern.max, exit);
      const isLazy = pattern.isLazy === true;
      this.repeats.push({ first, end: this.nodeCount, entry, isLazy, accept: this.accept });
      return entry;
    }
    const { parts } = pattern;
    if (pattern.kind === 'choice') {
      let entry = NO_NODE;
      for (let at = 0; at < parts.length; at++) entry = this.either(entry, this.compile(parts[at], exit));
      return entry;
    }
    if (pattern.graph) return this.compileGraph(pattern.graph, exit);
    for (let at = parts.length - 1; at >= 0; at--) exit = this.compile(parts[at], exit);
    return exit;
  }

  private compileChars(chars: CharSet, exit: number): number {
    if (chars.length === 0) return NO_NODE;
    let label = this.setNumbers.get(chars);
    if (label === undefined) this.setNumbers.set(chars, (label = this.sets.push(chars) - 1));
    return this.addNode(label, exit, NO_NODE);
  }

  private compileGraph({ moves, accepts }: PatternGraph, exit: number): number {
    const forks = moves.map(() => this.addNode(FORK, exit, exit));
    moves.forEach((row, state) => {
      let ways = accepts[state] ? exit : NO_NODE;
      for (const { chars, to } of row)
        ways = this.either(ways, this.compile({ kind: 'chars', chars }, forks[to]));
      this.next[forks[state]] = this.other[forks[state]] = ways;
    });
    return forks[0];
  }

  private compileRepeat(body: Pattern, min: number, max: number, exit: number): number {
    let entry = exit;
    let required = min;
    if (max === Infinity) {
      const loop = this.addNode(FORK, exit, exit);
      const again = this.compile(body, loop);
      if (again !== NO_NODE) this.other[loop] = again;
      // The loop's body serves as the last required copy, or nested `+` would double at each level.
      entry = required-- > 0 ? again : loop;
    } else {
      for (let count = min; count < max; count++) entry = this.either(this.compile(body, entry), exit);
    }
    for (; required > 0; required--) entry = this.compile(body, entry);
    return entry;
  }
}
