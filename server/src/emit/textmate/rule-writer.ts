import { uniqueBy } from '../../collections/groups';
import { hasChar, intersection, sizeOf, unionOf } from '../../lexer/charset/charset';
import type { Task } from '../../text/task';
import { BOTTOM, type Context, type Edge } from './context';
import type { Contexts } from './contexts';
import { EdgePatterns } from './edge-patterns';
import { anyOf, ending, type Exit } from './exits';
import type { TextMateRule } from './grammar-format';
import { capturingLabel, labelExit } from './labels';
import { jumpTarget, Layouts } from './layout';
import { OwnPatterns } from './own-pattern';
import { BEFORE_LINE_END, safeAsEnd, setText } from './regex-text';
import { KEPT_PER_STEP, Repository } from './repository';
import { placeKey, Router, type Place, type Route } from './router';
import { WHITE_SPACE } from './scope-choice';

/** A token that leaves a context for its dispatcher. */
interface Leaving {
  readonly edge: Edge;
  readonly text: string;
}

const AFTER_LINE_END = '(?<=\\n)';
const AFTER_TOKEN = '(?!\\G)';

/** Lays a lexer's contexts out as TextMate rules. */
export class RuleWriter {
  readonly repository: Repository;
  readonly router: Router;
  private readonly layouts: Layouts;
  private readonly ownPatterns: OwnPatterns;
  private readonly insides = new Map<string, TextMateRule>();
  private readonly patterns = new Map<Context, EdgePatterns>();

  constructor(private readonly contexts: Contexts) {
    this.repository = new Repository(contexts.budget);
    this.layouts = new Layouts(contexts.budget, contexts.all);
    this.ownPatterns = new OwnPatterns(contexts);
    this.router = new Router(contexts, this.layouts, (context) => this.buildPatterns(context));
  }

  *write(): Task<TextMateRule[]> {
    const { patterns = [] } = yield* this.writeInside(yield* this.router.placeFrame(this.contexts.start));
    yield* this.repository.finish();
    return patterns;
  }

  private *buildPatterns(context: Context): Task<EdgePatterns> {
    const patterns =
      this.patterns.get(context) ?? (yield* EdgePatterns.build(this.contexts, this.ownPatterns, context));
    this.patterns.set(context, patterns);
    return patterns;
  }

  /** All of a `begin` rule but its `begin`. */
  private *writeInside(place: Place): Task<TextMateRule> {
    const key = `${placeKey(place)} ${place.opening?.id}`;
    const isDispatcher = place.layout === 'flat' && !place.parent;
    const rule =
      this.insides.get(key) ??
      (yield* isDispatcher ? this.writeDispatcher(place) : this.writeEnclosed(place));
    this.insides.set(key, rule);
    return rule;
  }

  private *writeEnclosed(place: Place): Task<TextMateRule> {
    const exits = yield* this.writeExits(place);
    const patterns = [
      ...(place.opening ? [yield* this.writeOpening(place.context, place.opening)] : []),
      this.repository.later(`in-${place.context.name}`, placeKey(place), () => this.writeBody(place)),
    ];
    if (place.layout === 'flat')
      return { end: safeAsEnd(`(?=${anyOf(exits)})`), applyEndPatternLast: 1, patterns };
    const label = place.parent ? undefined : labelExit(this.contexts.scopes, place.context.mode);
    // The closer's rule is among the patterns too, for any other label, so this end must win their tie.
    if (label) return { ...ending([label, ...exits]), applyEndPatternLast: undefined, patterns };
    return { ...ending(exits, place.base ? [`${AFTER_LINE_END}(?!\\G)`] : []), patterns };
  }

  /** A rule that took no text would stick open, so it begins only if the open token gets more. */
  private *writeOpening(parent: Context, context: Context): Task<TextMateRule> {
    const patterns = yield* this.buildPatterns(context);
    let unless = '';
    for (const edge of context.edges)
      if (edge.isEmpty && edge !== context.afterReturn) unless += `(?!${yield* patterns.writeExact(edge)})`;
    const inside = yield* this.writeInside({ context, layout: 'nested', parent });
    return { begin: `\\G${unless}${BEFORE_LINE_END}`, ...inside };
  }

  private *writeExits(place: Place): Task<Exit[]> {
    const patterns = yield* this.buildPatterns(place.context);
    const exits: Exit[] = [];
    for (const route of yield* this.router.findRoutes(place)) {
      if (route.action !== 'end') continue;
      const text = narrowed(yield* patterns.writeExact(route.edge), route);
      exits.push({ scope: route.edge.scope.name, text });
    }
    return exits;
  }

  private *writeDispatcher(frame: Place): Task<TextMateRule> {
    const leaving: Leaving[] = [];
    for (const context of this.layouts.dispatched(frame.context)) {
      const patterns = yield* this.buildPatterns(context);
      for (const edge of this.layouts.leaving(context))
        leaving.push({ edge, text: yield* patterns.writeExact(edge) });
    }
    const pops = leaving
      .filter(({ edge }) => !jumpTarget(edge))
      .map(({ edge, text }) => ({ scope: edge.scope.name, text }));
    const name = `jumps-from-${frame.context.name}`;
    return {
      ...ending(pops),
      patterns: [this.repository.later(name, placeKey(frame), () => this.writeJumps(frame, leaving))],
    };
  }

  private *writeJumps(frame: Place, leaving: readonly Leaving[]): Task<TextMateRule> {
    const entry = frame.context;
    const leaf = (context: Context): Place => ({ ...frame, context, parent: context });
    const first = {
      begin: `${entry.popOn === BOTTOM ? '(?:\\A|\\G)' : '\\G'}(?!${anyOf(yield* this.writeExits(leaf(entry)))})`,
      ...(yield* this.writeInside(leaf(entry))),
    };
    const rules: TextMateRule[] = [];
    for (const { edge, text } of leaving) {
      const to = jumpTarget(edge);
      if (to) rules.push(yield* this.writeEntry({ edge, action: leaf(to) }, text));
    }
    return { patterns: [first, ...uniqueBy(rules, ({ include }) => include)] };
  }

  /**
   * Literals come early, the longest ahead, so that most patterns can stay as they were written. The
   * engine tries them in turn, so white space comes first and fallbacks last.
   */
  private rank(patterns: EdgePatterns, edge: Edge): number {
    if (isPlainSpace(patterns, edge)) return -Number.MAX_SAFE_INTEGER;
    if (this.isFallback(edge)) return 2;
    const { looping, states } = patterns.pathsTo(edge);
    return looping.size === 0 ? -states.size : 1;
  }

  /** An error token, or a rule such as `.` that takes what the others leave. */
  private isFallback({ rules }: Edge): boolean {
    return [...rules].every((rule) => {
      const shape = rule < 0 ? undefined : this.contexts.scopes.clues[rule].shape;
      return !shape || (shape.isOneChar && sizeOf(shape.chars) > 0x80);
    });
  }

  /** Lists a route after the `earlier` edges, which it then joins. */
  private *listRoute(place: Place, route: Route, earlier: Set<Edge>, prefix: string): Task<TextMateRule> {
    const patterns = yield* this.buildPatterns(place.context);
    const { edge, action } = route;
    const text = narrowed(yield* patterns.writeAfter(edge, earlier), route);
    const skipsLineEnd =
      prefix === '' &&
      action === 'match' &&
      !place.base &&
      isPlainSpace(patterns, edge) &&
      hasChar(patterns.pathsTo(edge).firstChars, 10);
    if (!skipsLineEnd && route.lineEnd === undefined) earlier.add(edge);
    return yield* this.writeEntry(route, skipsLineEnd ? unlessLineEnd(text) : prefix + text);
  }

  private *writeBody(place: Place): Task<TextMateRule> {
    const patterns = yield* this.buildPatterns(place.context);
    const all = yield* this.router.findRoutes(place);
    const routes = all
      .filter(({ action }) => action !== 'end')
      .map((route) => ({ route, rank: this.rank(patterns, route.edge) }))
      .sort((a, b) => a.rank - b.rank);

    const earlier = new Set<Edge>();
    const open: TextMateRule[] = [];
    const gated: Route[] = [];
    for (const { route } of routes) {
      const { edge, action, isHeld } = route;
      const passesUnwinding = typeof action === 'object' && action.base !== undefined;
      if (isHeld || (!passesUnwinding && !edge.isEmpty && (yield* patterns.canFailLate(edge, earlier))))
        gated.push(route);
      else open.push(yield* this.listRoute(place, route, earlier, ''));
    }
    if (gated.length === 0) return { patterns: open };

    // `\G` ties a pattern to the token's start, but it holds only right after a `begin`.
    const firstChars = (some: Route[]) => unionOf(some.map(({ edge }) => patterns.pathsTo(edge).firstChars));
    const ends = all.filter(({ action }) => action === 'end');
    const mayEnd =
      [...ends, ...gated].some(({ edge }) => edge.isEmpty) ||
      intersection(firstChars(ends), firstChars(gated)).length > 0;
    const first = gated.some(({ edge }) => edge.isEmpty)
      ? BEFORE_LINE_END
      : `(?=${setText(firstChars(gated))})`;
    // A gate for one kind can end with its token, which saves a scan.
    const kinds = gated.filter(({ edge }) => !this.isFallback(edge));
    const last = kinds.find(
      ({ edge, action }) => kinds.length === 1 && action === 'match' && !place.base && !edge.isEmpty,
    );
    const inner: TextMateRule[] = [];
    for (const route of gated)
      if (route !== last) inner.push(yield* this.listRoute(place, route, earlier, '\\G'));
    const unless = mayEnd && ends.length > 0 ? `(?!${anyOf(yield* this.writeExits(place))})` : '';
    const begin = (place.context.afterReturn ? '\\G' : '') + first + unless;
    const lastText = last && (yield* patterns.writeAfter(last.edge, earlier));
    const exit = last && { scope: last.edge.scope.name, text: `\\G${lastText}` };
    const gate: TextMateRule = {
      comment: 'Tries these only where a token starts, which keeps long lines linear.',
      begin,
      ...(exit ? ending([exit], [AFTER_TOKEN]) : { end: AFTER_TOKEN + (place.base ? BEFORE_LINE_END : '') }),
      ...(inner.length > 0 && { patterns: inner }),
    };
    this.contexts.budget.spend(begin.length / KEPT_PER_STEP);
    return { patterns: [...open, last ? this.repository.add(last.edge.scope.kind, gate) : gate] };
  }

  private *writeEntry({ edge: { scope, step }, action }: Route, text: string): Task<TextMateRule> {
    if (this.contexts.budget.isDueAfter(24)) yield;
    const label = step.kind === 'push' && this.contexts.scopes.model.labels.get(step.to.mode);
    const begin = label ? capturingLabel(label, text) : text;
    if (typeof action !== 'object') return this.repository.add(scope.kind, { name: scope.name, match: text });
    const inside = yield* this.writeInside(action);
    return this.repository.add(scope.kind, { begin, beginCaptures: { 0: { name: scope.name } } }, inside);
  }
}

function isPlainSpace(patterns: EdgePatterns, edge: Edge): boolean {
  return edge.scope.name.startsWith(WHITE_SPACE) && patterns.needsNoOrder(edge);
}

/** The engine drops the token of a `\n` that follows other text, so matching it wastes a scan a line. */
function unlessLineEnd(text: string): string {
  return text === '\\n' ? `^${text}` : `(?:^|(?!\\n))${text}`;
}

function narrowed(text: string, { lineEnd }: Route): string {
  return lineEnd === undefined ? text : `(?>${text})${lineEnd ? AFTER_LINE_END : '(?<!\\n)'}`;
}
