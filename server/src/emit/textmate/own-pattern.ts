import { remembered } from '../../collections/memo';
import { intersection, sizeOf, union, type CharSet } from '../../lexer/charset/charset';
import {
  charsOf,
  findReachable,
  NO_STATE,
  stepsToPair,
  visitPairedTargets,
  type Graph,
} from '../../lexer/graph/graph';
import type { Lexer } from '../../lexer/lexer';
import { choice, matchesEmpty, type Pattern } from '../../lexer/pattern';
import type { Budget } from '../../text/budget';
import { SharedTask } from '../../text/shared-task';
import type { Task } from '../../text/task';
import type { Context, Edge } from './context';
import type { Contexts } from './contexts';
import type { EdgePaths } from './edge-paths';
import { PatternTooLarge } from './graph-regex';
import { buildPatternGraph } from './pattern-graph';
import { either, embedded, inSequence, oneOf, repeated, type Regex } from './regex-text';
import { setsOf } from './rule-shape';

const MAX_POSITIONS = 200;
const MAX_DEPTH = 30;
const STEPS_PER_PROOF = 32;
const STEPS_PER_SET = 10;
const ASCII: CharSet = [0, 0x80];
const HIGH_BYTES: CharSet = [0x80, 0x100];

/** A rule's pattern as its author wrote it. */
export interface OwnPattern {
  readonly text: string;
  /** The pattern matches exactly as its edge does, wherever none of these edges does. */
  readonly rivals: ReadonlySet<Edge>;
}

/** An edge, with the states in which its rules can start. */
interface Claim {
  readonly context: Context;
  readonly edge: Edge;
  readonly paths: EdgePaths;
  readonly starts: readonly number[];
}

/** The forms of one pattern, which hold in every context. */
interface Forms {
  /** The pattern as it was written, if an engine has only one way through it. */
  readonly plain?: { readonly positions: Graph<true>; readonly text: string };
  readonly graph: SharedTask<Graph<unknown> | undefined>;
  /** The pattern of `graph`, unless that is too large. */
  spelled?: SharedTask<string | undefined>;
}

/** Proves that written patterns are exact. */
export class OwnPatterns {
  /** By the numbers of the rules. */
  private readonly forms = new Map<string, Forms>();

  constructor(private readonly contexts: Contexts) {}

  /** The written pattern of these rules, if it is shown to take the lexer's match whenever the edge wins. */
  *prove(rules: readonly number[], claim: Claim): Task<OwnPattern | undefined> {
    const { budget } = this.contexts;
    const forms = remembered(this.forms, rules.join(), () => this.formsOf(rules));
    if (budget.isDueAfter(STEPS_PER_PROOF)) yield;
    const rivals = forms.plain && (yield* findRivals(budget, forms.plain.positions, claim));
    if (forms.plain && rivals) return { text: forms.plain.text, rivals };

    // The pattern's own automaton is the next best: it still leaves keywords out of an identifier.
    const graph = yield* forms.graph.run();
    const graphRivals = graph && (yield* findRivals(budget, graph, claim));
    if (!graphRivals) return undefined;
    const text = yield* (forms.spelled ??= new SharedTask(() => this.spellOut(graph))).run();
    return text ? { text, rivals: graphRivals } : undefined;
  }

  private formsOf(rules: readonly number[]): Forms {
    const { budget, lexer } = this.contexts;
    const source = choice(rules.map((rule) => lexer.rules[rule].pattern));
    const pattern = lexer.readsBytes ? overCodePoints(source) : source;
    const positions = positionGraph(pattern);
    const regex = positions && patternRegex(pattern);
    budget.spend(setsOf(source).reduce((sum, chars) => sum + STEPS_PER_SET + chars.length / 2, 0));
    return {
      plain: regex && regex.depth <= MAX_DEPTH ? { positions, text: embedded(regex) } : undefined,
      graph: new SharedTask(() => buildPatternGraph(budget, lexer, source)),
    };
  }

  private *spellOut(graph: Graph<unknown>): Task<string | undefined> {
    try {
      return yield* this.contexts.regexes.writeLongestMatch(graph);
    } catch (error) {
      if (error instanceof PatternTooLarge) return undefined;
      throw error;
    }
  }
}

/** The written pattern without a proof, for want of better. Undefined when it is too deep, or could match no text. */
export function writtenPattern(lexer: Lexer, source: Pattern): string | undefined {
  const regex = patternRegex(lexer.readsBytes ? overCodePoints(source) : source);
  return regex.depth > MAX_DEPTH || matchesEmpty(source) ? undefined : embedded(regex);
}

function* findRivals(
  budget: Budget,
  own: Graph<unknown>,
  { context, edge, paths, starts }: Claim,
): Task<Set<Edge> | undefined> {
  const { line } = context;
  const matched: number[] = [];
  const width = own.moves.length;
  const pairs = new Set(starts.map((start) => start * width));
  let isRefuted = false;
  const visit = (position: number, state: number) => {
    // Where the pattern fails, the edge must be out of reach.
    if (position === NO_STATE) isRefuted ||= paths.states.has(state);
    else if (state === NO_STATE) isRefuted = true;
    else pairs.add(state * width + position);
  };
  for (const pair of pairs) {
    const position = pair % width;
    const state = (pair - position) / width;
    const isMatch = Boolean(own.labels[position]);
    if (isRefuted || (isMatch ? !line.labels[state] : line.labels[state] === edge)) return undefined;
    if (isMatch) matched.push(state);
    if (context.lineEnds.has(state)) continue;
    visitPairedTargets(own.moves[position], line.moves[state], visit);
    if (budget.isDueAfter(stepsToPair(own.moves[position], line.moves[state]))) yield;
  }
  if (isRefuted) return undefined;

  const onward = yield* findReachable(budget, matched, (state) => line.moves[state].map(({ to }) => to));
  const rivals = new Set<Edge>();
  for (const state of onward) rivals.add(line.labels[state] ?? edge);
  rivals.delete(edge);
  return rivals;
}

/** A guess, which the proof then accepts or not: a set with all high bytes means all of Unicode. */
function overCodePoints(pattern: Pattern): Pattern {
  if (pattern.kind === 'repeat') return { ...pattern, body: overCodePoints(pattern.body) };
  if (pattern.kind !== 'chars') return { ...pattern, parts: pattern.parts.map(overCodePoints) };
  const low = intersection(pattern.chars, ASCII);
  const hasHigh = sizeOf(intersection(pattern.chars, HIGH_BYTES)) === 0x80;
  return { kind: 'chars', chars: hasHigh ? union(low, [0x80, 0x110000]) : low };
}

/**
 * Glushkov's automaton, if it is deterministic. A backtracking engine then has one way through any
 * text, and its greedy repeats make the first match the longest.
 */
function positionGraph(pattern: Pattern): Graph<true> | undefined {
  const sets: CharSet[] = [[]];
  const follows: number[][] = [[]];
  let isPlain = true;

  /** Attaches `part` after the positions `before`, and returns those that can then be last. */
  function attach(part: Pattern, before: readonly number[]): readonly number[] {
    if (sets.length > MAX_POSITIONS) isPlain = false;
    if (!isPlain) return [];
    switch (part.kind) {
      case 'chars':
        for (const position of before) follows[position].push(sets.length);
        follows.push([]);
        return [sets.push(part.chars) - 1];
      case 'sequence':
        return part.parts.reduce((last, next) => attach(next, last), before);
      case 'choice':
        if (part.parts.some(matchesEmpty)) isPlain = false;
        return part.parts.flatMap((next) => attach(next, before));
      case 'repeat': {
        if (part.isLazy || matchesEmpty(part.body)) isPlain = false;
        const ends = part.min === 0 ? [...before] : [];
        const copies = part.max === Infinity ? Math.max(part.min, 1) : part.max;
        for (let count = 1; count <= copies && isPlain; count++) {
          const [from, firstNew] = [before[0], sets.length];
          before = attach(part.body, before);
          if (count >= part.min) ends.push(...before);
          if (part.max < Infinity || count < copies || !isPlain) continue;
          const firsts = follows[from].filter((position) => position >= firstNew);
          for (const position of before) follows[position].push(...firsts);
        }
        return ends;
      }
    }
  }

  const lasts = new Set(attach(pattern, [0]));
  const moves = follows.map((row) => row.map((to) => ({ chars: sets[to], to })));
  const isDeterministic = moves.every(
    (row) => sizeOf(charsOf(row)) === row.reduce((sum, { chars }) => sum + sizeOf(chars), 0),
  );
  if (!isPlain || !isDeterministic || lasts.has(0)) return undefined;
  return { moves, labels: sets.map((_, position) => lasts.has(position) || undefined) };
}

function patternRegex(pattern: Pattern): Regex {
  switch (pattern.kind) {
    case 'chars':
      return oneOf(pattern.chars);
    case 'sequence':
      return inSequence(pattern.parts.map(patternRegex));
    case 'choice':
      return either(pattern.parts.map(patternRegex));
    case 'repeat': {
      const { min, max } = pattern;
      const counts = min === max ? `{${min}}` : `{${min},${max === Infinity ? '' : max}}`;
      const quantifier = { '{0,1}': '?', '{0,}': '*', '{1,}': '+' }[counts] ?? counts;
      return repeated(patternRegex(pattern.body), quantifier);
    }
  }
}
