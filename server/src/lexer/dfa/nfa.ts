import { IntList } from '../../collections/int-list';
import { Budget } from '../../text/budget';
import { LimitExceeded, type Limits } from '../../text/limits';
import type { Task } from '../../text/task';
import type { CharSet } from '../charset/charset';
import type { Rule } from '../lexer';
import type { Pattern, PatternGraph } from '../pattern';
import { lazyCuts, type CompiledRepeat } from './lazy-cuts';

/** Labels of nodes that read nothing. Any other label is an index into `sets`. */
export const FORK = -1;
export const ACCEPT = -2;

const NO_NODE = -1;
const NODES_PER_ALLOWED_STATE = 20;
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
): Task<Nfa> {
  budget.spend(STEPS_TO_START);
  const setNumbers = new Map<CharSet, number>();
  const labels = new IntList();
  const next = new IntList();
  const other = new IntList();
  const repeats: CompiledRepeat[] = [];
  const maxNodes = limits.lexerStates * NODES_PER_ALLOWED_STATE;
  // A huge count of an empty body makes no node, so the parts are bounded apart from the nodes.
  const partBudget = Budget.of('lexerStates', limits, maxNodes * 4);
  let accept = 0;

  function addNode(label: number, first: number, second: number): number {
    if (labels.length > maxNodes) {
      throw new LimitExceeded('lexerStates', limits.lexerStates);
    }
    labels.push(label);
    next.push(first);
    other.push(second);
    return labels.length - 1;
  }

  function either(first: number, second: number): number {
    if (first === NO_NODE) return second;
    return second === NO_NODE ? first : addNode(FORK, first, second);
  }

  /** Builds backwards: returns the node that matches `pattern` and then goes to `exit`. */
  function compile(pattern: Pattern, exit: number): number {
    partBudget.spend(1);
    budget.spend(STEPS_PER_PART);
    if (exit === NO_NODE) return NO_NODE;
    switch (pattern.kind) {
      case 'chars': {
        if (pattern.chars.length === 0) return NO_NODE;
        let label = setNumbers.get(pattern.chars);
        if (label === undefined) setNumbers.set(pattern.chars, (label = setNumbers.size));
        return addNode(label, exit, NO_NODE);
      }
      case 'sequence':
        if (pattern.graph) return compileGraph(pattern.graph, exit);
        return pattern.parts.reduceRight((entry, part) => compile(part, entry), exit);
      case 'choice':
        return pattern.parts.reduce((entry, part) => either(entry, compile(part, exit)), NO_NODE);
      case 'repeat': {
        const first = labels.length;
        const entry = compileRepeat(pattern.body, pattern.min, pattern.max, exit);
        budget.spend(STEPS_PER_PART);
        repeats.push({ first, end: labels.length, entry, isLazy: pattern.isLazy === true, accept });
        return entry;
      }
    }
  }

  function compileGraph({ moves, accepts }: PatternGraph, exit: number): number {
    const forks = moves.map(() => addNode(FORK, exit, exit));
    moves.forEach((row, state) => {
      let ways = accepts[state] ? exit : NO_NODE;
      for (const { chars, to } of row) ways = either(ways, compile({ kind: 'chars', chars }, forks[to]));
      next.values[forks[state]] = other.values[forks[state]] = ways;
    });
    return forks[0];
  }

  function compileRepeat(body: Pattern, min: number, max: number, exit: number): number {
    let entry = exit;
    let required = min;
    if (max === Infinity) {
      const loop = addNode(FORK, exit, exit);
      const again = compile(body, loop);
      if (again !== NO_NODE) other.values[loop] = again;
      // The loop's body serves as the last required copy, or nested `+` would double at each level.
      entry = required-- > 0 ? again : loop;
    } else {
      for (let count = min; count < max; count++) entry = either(compile(body, entry), exit);
    }
    for (; required > 0; required--) entry = compile(body, entry);
    return entry;
  }

  rules.forEach(() => addNode(ACCEPT, NO_NODE, NO_NODE));
  const entries: number[] = [];
  const lineEntries: number[] = [];
  for (; accept < rules.length; accept++) {
    const { pattern, needsLineStart } = rules[accept];
    const entry = compile(pattern, accept);
    if (entry !== NO_NODE) (needsLineStart ? lineEntries : entries).push(entry);
    if (budget.isDueAfter(0)) yield;
  }
  const nodes = { labels: labels.toArray(), next: next.toArray(), other: other.toArray() };
  return { sets: [...setNumbers.keys()], ...nodes, entries, lineEntries, cuts: lazyCuts(nodes, repeats) };
}
