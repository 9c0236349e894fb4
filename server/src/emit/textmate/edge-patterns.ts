import { findReachable } from '../../lexer/graph/graph';
import type { Task } from '../../text/task';
import type { Context, Edge } from './context';
import type { Contexts } from './contexts';
import { DerivedPatterns } from './derived-patterns';
import { findPathsToEdges, type EdgePaths } from './edge-paths';
import { PatternTooLarge } from './graph-regex';
import { writtenPattern, type OwnPattern, type OwnPatterns } from './own-pattern';
import { BEFORE_LINE_END, NEVER } from './regex-text';

/** Past this, a lookahead for the rivals reads better than an automaton spelled out. */
const SHORT_PATTERN = 120;

interface Facts extends EdgePaths {
  readonly own: OwnPattern | undefined;
}

/** The patterns of one context's edges. */
export class EdgePatterns {
  private readonly facts = new Map<Edge, Facts>();
  private readonly exacts = new Map<Edge, string>();
  /** The edges whose entry in `exacts` is only their written pattern. */
  private readonly tooLarge = new Set<Edge>();
  private readonly derived: DerivedPatterns;

  static *build(contexts: Contexts, ownPatterns: OwnPatterns, context: Context): Task<EdgePatterns> {
    const patterns = new EdgePatterns(contexts, context);
    for (const [edge, paths] of yield* findPathsToEdges(contexts.budget, context))
      patterns.facts.set(edge, { ...paths, own: yield* patterns.findOwn(ownPatterns, edge, paths) });
    return patterns;
  }

  private constructor(
    private readonly contexts: Contexts,
    private readonly context: Context,
  ) {
    this.derived = new DerivedPatterns(contexts, context, (edge) => this.pathsTo(edge));
  }

  pathsTo(edge: Edge): Facts {
    const facts = this.facts.get(edge);
    if (!facts) throw new Error('The edge is of another context.');
    return facts;
  }

  /** Matches at the start of a token exactly when the lexer takes this edge, and as far. */
  *writeExact(edge: Edge): Task<string> {
    const { afterReturn } = this.context;
    if (edge === afterReturn) return `(?!\\G)${BEFORE_LINE_END}`;
    const { own } = this.pathsTo(edge);
    const known = own?.rivals.size === 0 ? own.text : this.exacts.get(edge);
    const text = known ?? (yield* this.deriveIfSmall(edge));
    this.exacts.set(edge, text);
    return afterReturn ? `\\G${text}` : text;
  }

  /** The plainest pattern that is exact once all the `earlier` edges have failed. */
  *writeAfter(edge: Edge, earlier: ReadonlySet<Edge>): Task<string> {
    const { own } = this.pathsTo(edge);
    if (!own) return yield* this.writeExact(edge);
    const rivals = this.rivalsLeft(own, earlier);
    if (rivals.length === 0) return own.text;
    const exact = yield* this.writeExact(edge);
    const isRough = this.tooLarge.has(edge);
    if ((exact.length < SHORT_PATTERN && !isRough) || rivals.length > 4) return exact;
    const texts: string[] = [];
    for (const rival of rivals) texts.push(yield* this.writeExact(rival));
    const guarded = `(?!${texts.join('|')})${own.text}`;
    return isRough || guarded.length < exact.length ? guarded : exact;
  }

  /** Whether its pattern can read without bound and then fail, which a search repeats at every offset. */
  *canFailLate(edge: Edge, earlier: ReadonlySet<Edge>): Task<boolean> {
    const { moves, labels } = this.context.line;
    const { isMatchedLate, looping, own } = this.pathsTo(edge);
    if (isMatchedLate || (edge.cut && looping.size > 0)) return true;
    if (own && this.rivalsLeft(own, earlier).length === 0) return false;
    const onward = yield* findReachable(this.contexts.budget, looping, (state) =>
      moves[state].map(({ to }) => to),
    );
    return [...onward].some((state) => labels[state] && labels[state] !== edge);
  }

  /** Whether its written pattern is exact wherever it stands in the list. */
  needsNoOrder(edge: Edge): boolean {
    return this.pathsTo(edge).own?.rivals.size === 0;
  }

  private rivalsLeft({ rivals }: OwnPattern, earlier: ReadonlySet<Edge>): Edge[] {
    this.contexts.budget.spend(rivals.size / 16);
    return [...rivals].filter((rival) => !earlier.has(rival));
  }

  private *findOwn(ownPatterns: OwnPatterns, edge: Edge, paths: EdgePaths): Task<OwnPattern | undefined> {
    const { context } = this;
    const { lexer } = this.contexts;
    const rules = [...edge.rules].filter((rule) => rule in lexer.rules);
    if (rules.length === 0 || edge.cut || context.open.length > 0) return undefined;
    const isAnchored = rules.every((rule) => lexer.rules[rule].needsLineStart);
    const starts = isAnchored || context.lineStart === 0 ? [context.lineStart] : [0, context.lineStart];
    const own = yield* ownPatterns.prove(rules, { context, edge, paths, starts });
    return own && isAnchored ? { ...own, text: `^${own.text}` } : own;
  }

  private *deriveIfSmall(edge: Edge): Task<string> {
    try {
      const inside = yield* this.derived.write(edge, 0);
      const { lineStart } = this.context;
      const atStart = lineStart === 0 ? inside : yield* this.derived.write(edge, lineStart);
      const text = inside === atStart ? inside : eitherStart(inside, atStart);
      return text === undefined ? NEVER : edge.isEmpty ? text + BEFORE_LINE_END : text;
    } catch (error) {
      if (!(error instanceof PatternTooLarge)) throw error;
      this.tooLarge.add(edge);
      for (const rule of edge.rules) this.contexts.doubts.add(rule, 'too-large');
      const { lexer } = this.contexts;
      const rule = this.context.open.length === 0 && !edge.cut ? lexer.rules[[...edge.rules][0]] : undefined;
      return this.pathsTo(edge).own?.text ?? (rule && writtenPattern(lexer, rule.pattern)) ?? NEVER;
    }
  }
}

function eitherStart(inside: string | undefined, atStart: string | undefined): string {
  if (inside === undefined) return `^${atStart}`;
  return atStart === undefined ? `(?!^)${inside}` : `(?:^${atStart}|(?!^)${inside})`;
}
