import { intersection, type CharSet } from '../../lexer/charset/charset';
import { choice, matchesEmpty } from '../../lexer/pattern';
import type { Context, Edge } from './context';
import type { Contexts } from './contexts';
import { bestOutcome } from './effects';
import { afterLoops, charsOf, closure, explore, NO_STATE, pairedMoves, sourcesOf, type Move } from './graph';
import { graphRegex, longestMatchRegex, PatternTooLarge, unlessLonger } from './graph-regex';
import { ownPattern, writtenPattern, type OwnPattern } from './own-pattern';
import { BEFORE_LINE_END, NEVER, setText } from './regex-text';
import { patternGraph, UTF8_FORMS } from './token-machine';

/** Past this, a lookahead for the rivals reads better than an automaton spelled out. */
const SHORT_PATTERN = 120;

/** The patterns of one context's edges. */
export class EdgePatterns {
  private readonly sources: number[][];
  private readonly starts: number[];
  private readonly guards = new Map<number, string>();
  private readonly exacts = new Map<Edge, string>();
  private readonly owns = new Map<Edge, OwnPattern | undefined>();
  private readonly leading = new Map<Edge, Set<number>>();

  constructor(
    private readonly contexts: Contexts,
    private readonly context: Context,
  ) {
    this.sources = sourcesOf(context.line.moves);
    this.starts = [...new Set([0, context.lineStart])];
  }

  /** Matches at the start of a token exactly when the lexer takes this edge, and as far. */
  exact(edge: Edge): string {
    const { afterReturn } = this.context;
    if (edge === afterReturn) return `(?!\\G)${BEFORE_LINE_END}`;
    let text = this.exacts.get(edge);
    if (text === undefined) {
      const own = this.own(edge);
      this.exacts.set(edge, (text = own?.rivals.size === 0 ? own.text : this.derivedIfSmall(edge)));
    }
    return afterReturn ? `\\G${text}` : text;
  }

  /** The plainest pattern that is exact once all the `earlier` edges have failed. */
  after(edge: Edge, earlier: ReadonlySet<Edge>): string {
    const own = this.own(edge);
    if (!own) return this.exact(edge);
    const rivals = [...own.rivals].filter((rival) => !earlier.has(rival));
    if (rivals.length === 0) return own.text;
    const exact = this.exact(edge);
    if (exact.length < SHORT_PATTERN || rivals.length > 4) return exact;
    const guarded = `(?!${rivals.map((rival) => this.exact(rival)).join('|')})${own.text}`;
    return guarded.length < exact.length ? guarded : exact;
  }

  /** Whether its pattern can read without bound and then fail, which a search repeats at every offset. */
  canFailLate(edge: Edge, earlier: ReadonlySet<Edge>): boolean {
    const { moves, labels } = this.context.line;
    const leading = this.statesLeadingTo(edge);
    const next = (state: number) => moves[state].map(({ to }) => to);
    const unmatched = closure(this.starts, (state) =>
      next(state).filter((to) => leading.has(to) && labels[to] !== edge),
    );
    if (afterLoops(moves, unmatched).size > 0 || (edge.cut && !this.isBounded(edge))) return true;
    const own = this.own(edge);
    if (own && [...own.rivals].every((rival) => earlier.has(rival))) return false;
    const looping = afterLoops(moves, leading);
    return [...closure(looping, next)].some((state) => labels[state] && labels[state] !== edge);
  }

  /** Whether its written pattern is exact wherever it stands in the list. */
  needsNoOrder(edge: Edge): boolean {
    return this.own(edge)?.rivals.size === 0;
  }

  isBounded(edge: Edge): boolean {
    return afterLoops(this.context.line.moves, this.statesLeadingTo(edge)).size === 0;
  }

  /** How many states lie on the way to it: for a literal, its length. */
  size(edge: Edge): number {
    return this.statesLeadingTo(edge).size;
  }

  firstChars(edge: Edge): CharSet {
    const leading = this.statesLeadingTo(edge);
    return charsOf(
      this.starts.flatMap((start) => this.context.line.moves[start]).filter(({ to }) => leading.has(to)),
    );
  }

  /** Whether some of its tokens end with `\n`, and whether some do not. */
  endings(edge: Edge): { withLineEnd: boolean; without: boolean } {
    const { line, lineEnds } = this.context;
    const finals = [...this.statesLeadingTo(edge)].filter((state) => line.labels[state] === edge);
    const withLineEnd = finals.some((state) => lineEnds.has(state)) && edge.cut?.kind !== 'tail-length';
    return {
      withLineEnd: withLineEnd && !edge.isEmpty,
      without: edge.cut !== undefined || finals.some((state) => !lineEnds.has(state)),
    };
  }

  private statesLeadingTo(edge: Edge): Set<number> {
    let states = this.leading.get(edge);
    if (!states) {
      const { labels } = this.context.line;
      const finals = [...labels.keys()].filter((state) => labels[state] === edge);
      this.leading.set(edge, (states = closure(finals, (state) => this.sources[state])));
    }
    return states;
  }

  private own(edge: Edge): OwnPattern | undefined {
    if (this.owns.has(edge)) return this.owns.get(edge);
    const { context, starts } = this;
    const { lexer } = this.contexts;
    const rules = [...edge.rules].flatMap((rule) => lexer.rules[rule] ?? []);
    const isAnchored = rules.every(({ needsLineStart }) => needsLineStart);
    let own: OwnPattern | undefined;
    if (rules.length > 0 && !edge.cut && context.open.length === 0) {
      const pattern = choice(rules.map((rule) => rule.pattern));
      own = ownPattern(lexer, context, edge, pattern, isAnchored ? [context.lineStart] : starts);
      if (own && isAnchored) own = { ...own, text: `^${own.text}` };
    }
    this.owns.set(edge, own);
    return own;
  }

  private derivedIfSmall(edge: Edge): string {
    try {
      const texts = this.starts.map((start) => this.derived(edge, start));
      const [inside, atStart] = [texts[0], texts.at(-1)];
      const text = inside === atStart ? inside : eitherStart(inside, atStart);
      return text === undefined ? NEVER : edge.isEmpty ? text + BEFORE_LINE_END : text;
    } catch (error) {
      if (!(error instanceof PatternTooLarge)) throw error;
      for (const rule of edge.rules) this.contexts.doubts.add(rule, 'too-large');
      const { lexer } = this.contexts;
      const rule = this.context.open.length === 0 && !edge.cut ? lexer.rules[[...edge.rules][0]] : undefined;
      return this.own(edge)?.text ?? (rule && writtenPattern(lexer, rule.pattern)) ?? NEVER;
    }
  }

  private derived(edge: Edge, start: number): string | undefined {
    const { labels } = this.context.line;
    const { cut } = edge;
    const [rule] = edge.rules;
    if (cut?.kind === 'tail-length') {
      this.checkGivenBack(edge);
      const mayBeEmpty = edge.isEmpty === true && edge.step.kind !== 'stay';
      // In an open token, the tail may have begun before this match.
      if (edge.isEmpty && this.rests(edge, start, cut.length).isShort)
        this.contexts.doubts.add(rule, 'given-back');
      return this.paths(edge, start, (state) => {
        const { text } = this.rests(edge, state, cut.length);
        if (text === undefined || state !== start || mayBeEmpty) return text && `(?=${text})`;
        this.contexts.doubts.add(rule, 'given-back');
        return undefined;
      });
    }
    const whole = this.paths(edge, start, (state) =>
      labels[state] === edge ? this.guard(state) : undefined,
    );
    if (!cut || whole === undefined) return whole;
    this.checkGivenBack(edge);
    const head =
      cut.kind === 'longest-head' ? this.longestHead(edge, start) : this.firstBytes(edge, start, cut.length);
    return `(?=${whole})${head}`;
  }

  private movesTowards(edge: Edge, state: number): Move[] {
    const leading = this.statesLeadingTo(edge);
    return this.context.line.moves[state].filter(({ to }) => leading.has(to));
  }

  private paths(
    edge: Edge,
    start: number,
    ending: (state: number) => string | undefined,
  ): string | undefined {
    const { states, moves } = explore([start], (state) =>
      this.movesTowards(edge, state).map(({ chars, to }) => [chars, to] as const),
    );
    return graphRegex({ moves, labels: states.map(ending) });
  }

  private guard(from: number): string {
    let guard = this.guards.get(from);
    if (guard === undefined) {
      this.guards.set(from, (guard = unlessLonger(this.context.line, from)));
    }
    return guard;
  }

  /** Walks `count` bytes towards the edge. A state's second number is how many are left, or were passed. */
  private byteWalk(edge: Edge, start: number, count: number) {
    return explore<readonly number[]>([[start, count]], ([from, left]) =>
      byWidth(left > 0 ? this.movesTowards(edge, from) : []).map(
        ({ chars, to, width }) => [chars, [to, left - width]] as const,
      ),
    );
  }

  /** The ways in which exactly `count` bytes end the edge's match, and whether fewer can. */
  private rests(edge: Edge, start: number, count: number): { text?: string; isShort: boolean } {
    const { states, moves } = this.byteWalk(edge, start, count);
    const lefts = states.map(([at, left]) => (this.context.line.labels[at] === edge ? left : NaN));
    if (lefts.some((left) => left < 0))
      for (const rule of edge.rules) this.contexts.doubts.add(rule, 'split-character');
    const labels = states.map(([at], state) => (lefts[state] === 0 ? this.guard(at) : undefined));
    return { text: graphRegex({ moves, labels }), isShort: lefts.some((left) => left > 0) };
  }

  /** The characters that hold the first `count` bytes of the edge's match. */
  private firstBytes(edge: Edge, start: number, count: number): string {
    const { states, moves } = this.byteWalk(edge, start, count);
    const labels = states.map(([at, left]) => {
      const isShort = left > 0 && this.context.line.labels[at] === edge;
      const splits =
        left < 0 && !this.modesAfter(edge).every((mode) => this.contexts.ignoresSpill(mode, -left));
      for (const rule of isShort || splits ? edge.rules : [])
        this.contexts.doubts.add(rule, splits ? 'split-character' : 'given-back');
      return left <= 0 ? '' : undefined;
    });
    return graphRegex({ moves, labels }) ?? setText(this.firstChars(edge));
  }

  private modesAfter({ step }: Edge): readonly number[] {
    return step.kind === 'pop' ? this.contexts.callers : ['to' in step ? step.to.mode : this.context.mode];
  }

  /** The longest text that the rule's head matches. That is its token unless it can pass the match's end. */
  private longestHead(edge: Edge, start: number): string {
    const { lexer, doubts } = this.contexts;
    const { line } = this.context;
    const [rule] = edge.rules;
    const pattern = lexer.rules[rule].trailingContext?.head ?? lexer.rules[rule].pattern;
    const heads = patternGraph(lexer, pattern);
    if (!heads) throw new PatternTooLarge();
    const { moves } = heads;

    const pairs = explore([[0, start]], ([a, b]) =>
      pairedMoves(moves[a], this.movesTowards(edge, b))
        .filter(([, c, d]) => c !== NO_STATE && d !== NO_STATE)
        .map(([chars, c, d]) => [chars, [c, d]] as const),
    ).states;
    // A head that goes on where the match is the edge's own again stays inside the match.
    const mayPass = pairs.some(
      ([a, b]) =>
        line.labels[b] === edge &&
        pairedMoves(moves[a], line.moves[b]).some(([, c, d]) => c !== NO_STATE && line.labels[d] !== edge),
    );
    if (mayPass || matchesEmpty(pattern)) doubts.add(rule, 'given-back');
    if (heads.labels.some((win) => win?.spill)) doubts.add(rule, 'split-character');
    return longestMatchRegex(heads) ?? '';
  }

  /** Flex decides on `^` before `yyless` gives text back, which no pattern can see. */
  private checkGivenBack(edge: Edge): void {
    const { lexer, dfas, doubts } = this.contexts;
    const next = this.modesAfter(edge).map((mode) => dfas[mode]);
    const { line, lineEnds } = this.context;
    const isMisled = edge.isEmpty || [...lineEnds].some((state) => line.labels[state] === edge);
    for (const rule of edge.rules) {
      const givesBack = typeof bestOutcome(lexer, rule).keep === 'number';
      if (givesBack && isMisled && next.some(({ lineStart }) => lineStart !== 0))
        doubts.add(rule, 'given-back');
    }
  }
}

function eitherStart(inside: string | undefined, atStart: string | undefined): string {
  if (inside === undefined) return `^${atStart}`;
  return atStart === undefined ? `(?!^)${inside}` : `(?:^${atStart}|(?!^)${inside})`;
}

function byWidth(moves: readonly Move[]): (Move & { width: number })[] {
  return moves
    .flatMap(({ chars, to }) =>
      UTF8_FORMS.map((form, rest) => ({
        chars: intersection(chars, [form.from, form.to]),
        to,
        width: rest + 1,
      })),
    )
    .filter(({ chars }) => chars.length > 0);
}
