import { intersection, sizeOf, union, type CharSet } from '../../lexer/charset/charset';
import { charsOf, explore, findReachable, NO_STATE, pairedMoves, type Graph } from '../../lexer/graph/graph';
import type { Lexer } from '../../lexer/lexer';
import { matchesEmpty, type Pattern } from '../../lexer/pattern';
import type { Budget } from '../../text/budget';
import type { Task } from '../../text/task';
import type { Context, Edge } from './context';
import type { EdgePaths } from './edge-paths';
import { PatternTooLarge, writeLongestMatch } from './graph-regex';
import { buildPatternGraph } from './pattern-graph';
import { either, embedded, inSequence, oneOf, repeated, type Regex } from './regex-text';
import { setsOf } from './rule-shape';

const MAX_POSITIONS = 200;
const MAX_DEPTH = 30;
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

/** The written pattern, if it is shown to take the lexer's match whenever the edge wins. */
export function* proveOwnPattern(
  budget: Budget,
  lexer: Lexer,
  source: Pattern,
  claim: Claim,
): Task<OwnPattern | undefined> {
  const pattern = lexer.readsBytes ? overCodePoints(source) : source;
  const positions = positionGraph(pattern);
  const regex = positions && patternRegex(pattern);
  if (budget.isDueAfter(4 * setsOf(source).length)) yield;
  const rivals = positions && (yield* findRivals(budget, positions, claim));
  if (regex && rivals && regex.depth <= MAX_DEPTH) return { text: embedded(regex), rivals };

  // The pattern's own automaton is the next best: it still leaves keywords out of an identifier.
  const graph = yield* buildPatternGraph(budget, lexer, source);
  const graphRivals = graph && (yield* findRivals(budget, graph, claim));
  try {
    const text = graphRivals && (yield* writeLongestMatch(budget, graph));
    return text && graphRivals ? { text, rivals: graphRivals } : undefined;
  } catch (error) {
    if (error instanceof PatternTooLarge) return undefined;
    throw error;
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
  let isRefuted = false;
  const matched: number[] = [];
  yield* explore<readonly number[]>(
    budget,
    starts.map((start) => [0, start]),
    ([position, state]) => {
      const isMatch = Boolean(own.labels[position]);
      isRefuted ||= state === NO_STATE || (isMatch ? !line.labels[state] : line.labels[state] === edge);
      if (isMatch) matched.push(state);
      if (isRefuted || context.lineEnds.has(state)) return [];
      budget.spend(1 + line.moves[state].length);
      return pairedMoves(own.moves[position], line.moves[state]).flatMap(([chars, a, b]) => {
        // Where the pattern fails, the edge must be out of reach.
        isRefuted ||= a === NO_STATE && paths.states.has(b);
        return a === NO_STATE ? [] : { chars, to: [a, b] };
      });
    },
  );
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
