import { groupBy } from '../../collections/groups';
import { remembered } from '../../collections/memo';
import { intersection } from '../../lexer/charset/charset';
import { UTF8_FORMS } from '../../lexer/charset/utf8';
import { explore, NO_STATE, pairedMoves, type Move } from '../../lexer/graph/graph';
import { matchesEmpty } from '../../lexer/pattern';
import type { Task } from '../../text/task';
import type { Context, Edge } from './context';
import type { Contexts } from './contexts';
import type { EdgePaths } from './edge-paths';
import { bestOutcome } from './effects';
import { PatternTooLarge } from './graph-regex';
import { buildPatternGraph } from './pattern-graph';
import { setText } from './regex-text';

/** A move whose characters all take `width` bytes. */
interface SizedMove extends Move {
  readonly width: number;
}

/** Spells a context's automaton out as patterns, for the edges whose written ones are not exact. */
export class DerivedPatterns {
  private readonly guards = new Map<number, string>();
  private readonly distances = new Map<Edge, Map<number, number>>();
  private readonly movesByWidth = new Map<Edge, Map<number, SizedMove[]>>();

  constructor(
    private readonly contexts: Contexts,
    private readonly context: Context,
    private readonly pathsTo: (edge: Edge) => EdgePaths,
  ) {}

  /** The edge's pattern, if the edge can be reached from `start`. Throws `PatternTooLarge`. */
  *write(edge: Edge, start: number): Task<string | undefined> {
    const { cut } = edge;
    if (cut?.kind === 'tail-length') return yield* this.writeBeforeTail(edge, start, cut.length);
    const whole = yield* this.writePaths(edge, start, (state) => this.writeEnding(edge, state));
    if (!cut || whole === undefined) return whole;
    this.checkGivenBack(edge);
    const head = yield* cut.kind === 'longest-head'
      ? this.writeLongestHead(edge, start)
      : this.writeFirstBytes(edge, start, cut.length);
    return `(?=${whole})${head}`;
  }

  /** Ends `length` bytes before the edge's match does. */
  private *writeBeforeTail(edge: Edge, start: number, length: number): Task<string | undefined> {
    const { doubts } = this.contexts;
    const [rule] = edge.rules;
    const rests = (state: number) => this.writeRests(edge, state, length);
    this.checkGivenBack(edge);
    const mayBeEmpty = edge.isEmpty === true && edge.step.kind !== 'stay';
    // In an open token, the tail may have begun before this match.
    if (edge.isEmpty && (yield* rests(start)).isShort) doubts.add(rule, 'given-back');
    return yield* this.writePaths(edge, start, function* (state) {
      const { text } = yield* rests(state);
      if (text === undefined || state !== start || mayBeEmpty) return text && `(?=${text})`;
      doubts.add(rule, 'given-back');
      return undefined;
    });
  }

  private *writePaths(
    edge: Edge,
    start: number,
    ending: (state: number) => Task<string | undefined>,
  ): Task<string | undefined> {
    const { budget, regexes } = this.contexts;
    const { movesFrom } = this.pathsTo(edge);
    const { states, moves } = yield* explore(budget, [start], movesFrom);
    return yield* regexes.write(moves, (state) => ending(states[state]));
  }

  /** The lookahead against longer matches, if the edge's match can end in the state. */
  private *writeEnding(edge: Edge, state: number): Task<string | undefined> {
    const { line } = this.context;
    if (line.labels[state] !== edge) return undefined;
    const guard = this.guards.get(state) ?? (yield* this.contexts.regexes.forbidLongerMatch(line, state));
    this.guards.set(state, guard);
    return guard;
  }

  /** By state, the fewest characters that lead to a match of the edge. */
  private distancesTo(edge: Edge): ReadonlyMap<number, number> {
    return remembered(this.distances, edge, () => {
      const { states, movesFrom } = this.pathsTo(edge);
      this.contexts.budget.spend(4 * states.size);
      const moves = [...states].flatMap((from) => movesFrom(from).map(({ to }) => ({ from, to })));
      const movesInto = groupBy(moves, ({ to }) => to);
      const finals = [...states].filter((state) => this.context.line.labels[state] === edge);
      const distances = new Map(finals.map((state) => [state, 0]));
      for (const [state, distance] of distances)
        for (const { from } of movesInto.get(state) ?? [])
          if (!distances.has(from)) distances.set(from, distance + 1);
      return distances;
    });
  }

  /** Walks `count` bytes towards the edge. A state's second number is how many are left, or were passed. */
  private walkBytes(edge: Edge, start: number, count: number) {
    const { movesFrom } = this.pathsTo(edge);
    const known = remembered(this.movesByWidth, edge, () => new Map());
    const sizedMoves = (from: number) => remembered(known, from, () => movesFrom(from).flatMap(splitByWidth));
    const stateCount = this.context.line.moves.length;
    return explore<readonly number[]>(
      this.contexts.budget,
      [[start, count]],
      ([from, left]) =>
        (left > 0 ? sizedMoves(from) : []).map(({ chars, to, width }) => ({ chars, to: [to, left - width] })),
      (state) => state[1] * stateCount + state[0],
    );
  }

  /** The ways in which exactly `count` bytes end the edge's match, and whether fewer can. */
  private *writeRests(edge: Edge, start: number, count: number): Task<{ text?: string; isShort: boolean }> {
    const { regexes, doubts } = this.contexts;
    // A character takes a byte or more.
    if ((this.distancesTo(edge).get(start) ?? Infinity) > count) return { isShort: false };
    const { states, moves } = yield* this.walkBytes(edge, start, count);
    const lefts = states.map(([at, left]) => (this.context.line.labels[at] === edge ? left : NaN));
    if (lefts.some((left) => left < 0)) for (const rule of edge.rules) doubts.add(rule, 'split-character');
    const labels: (string | undefined)[] = [];
    for (const [at, left] of states) labels.push(left === 0 ? yield* this.writeEnding(edge, at) : undefined);
    return {
      text: yield* regexes.writeLabelled({ moves, labels }),
      isShort: lefts.some((left) => left > 0),
    };
  }

  /** The characters that hold the first `count` bytes of the edge's match. */
  private *writeFirstBytes(edge: Edge, start: number, count: number): Task<string> {
    const { states, moves } = yield* this.walkBytes(edge, start, count);
    const labels = states.map(([at, left]) => {
      const isShort = left > 0 && this.context.line.labels[at] === edge;
      const splits =
        left < 0 && !this.modesAfter(edge).every((mode) => this.contexts.ignoresSpill(mode, -left));
      for (const rule of isShort || splits ? edge.rules : [])
        this.contexts.doubts.add(rule, splits ? 'split-character' : 'given-back');
      return left <= 0 ? '' : undefined;
    });
    const text = yield* this.contexts.regexes.writeLabelled({ moves, labels });
    return text ?? setText(this.pathsTo(edge).firstChars);
  }

  private modesAfter({ step }: Edge): readonly number[] {
    return step.kind === 'pop' ? this.contexts.callers : ['to' in step ? step.to.mode : this.context.mode];
  }

  /** The longest text that the rule's head matches. That is its token unless it can pass the match's end. */
  private *writeLongestHead(edge: Edge, start: number): Task<string> {
    const { budget, lexer, doubts } = this.contexts;
    const { line } = this.context;
    const [rule] = edge.rules;
    const pattern = lexer.rules[rule].trailingContext?.head ?? lexer.rules[rule].pattern;
    const heads = yield* buildPatternGraph(budget, lexer, pattern);
    if (!heads) throw new PatternTooLarge();
    const { moves } = heads;

    const { states: pairs } = yield* explore(
      budget,
      [[0, start]],
      ([a, b]) =>
        pairedMoves(moves[a], this.pathsTo(edge).movesFrom(b))
          .filter(([, c, d]) => c !== NO_STATE && d !== NO_STATE)
          .map(([chars, c, d]) => ({ chars, to: [c, d] })),
      ([a, b]) => b * moves.length + a,
    );
    // A head that goes on where the match is the edge's own again stays inside the match.
    const mayPass = pairs.some(
      ([a, b]) =>
        line.labels[b] === edge &&
        pairedMoves(moves[a], line.moves[b]).some(([, c, d]) => c !== NO_STATE && line.labels[d] !== edge),
    );
    if (mayPass || matchesEmpty(pattern)) doubts.add(rule, 'given-back');
    if (heads.labels.some((win) => win?.spill)) doubts.add(rule, 'split-character');
    return (yield* this.contexts.regexes.writeLongestMatch(heads)) ?? '';
  }

  /** Flex decides on `^` before `yyless` gives text back, which no pattern can see. */
  private checkGivenBack(edge: Edge): void {
    const { lexer, dfas, doubts } = this.contexts;
    const next = this.modesAfter(edge).map((mode) => dfas[mode]);
    const { line, lineEnds } = this.context;
    const isMisled =
      edge.isEmpty ||
      [...this.pathsTo(edge).states].some((state) => lineEnds.has(state) && line.labels[state] === edge);
    for (const rule of edge.rules) {
      const givesBack = typeof bestOutcome(lexer, rule).keep === 'number';
      if (givesBack && isMisled && next.some(({ lineStart }) => lineStart !== 0))
        doubts.add(rule, 'given-back');
    }
  }
}

function splitByWidth({ chars, to }: Move): SizedMove[] {
  return UTF8_FORMS.flatMap((form, rest) => {
    const ofWidth = intersection(chars, [form.from, form.to]);
    return ofWidth.length > 0 ? { chars: ofWidth, to, width: rest + 1 } : [];
  });
}
