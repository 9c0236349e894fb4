import { hasChar, intersection, sizeOf, unionOf } from '../../lexer/charset/charset';
import { BOTTOM, type Context, type Edge } from './context';
import type { Contexts } from './contexts';
import { EdgePatterns } from './edge-patterns';
import { anyOf, ending, type Exit } from './exits';
import type { TextMateRule } from './grammar-format';
import { jumpTarget, Layouts, type Layout } from './layout';
import { BEFORE_LINE_END, safeAsEnd, setText } from './regex-text';
import { Repository } from './repository';
import { WHITE_SPACE } from './scope-choice';

/** A context as one rule on TextMate's stack. See `Layout`. */
interface Place {
  readonly context: Context;
  readonly layout: Layout;
  /** The context of the rule below, unless this is the first of its frame. */
  readonly parent?: Context;
  /** The context that a chain unwinds to, unless this is that rule. */
  readonly base?: Context;
  /** The token that is open when the frame begins, since the pushing one split a character. */
  readonly opening?: Context;
}

/** What the tokens of an edge do in one place. `lineEnd` narrows it to those with or without `\n`. */
interface Route {
  readonly edge: Edge;
  readonly lineEnd?: boolean;
  readonly action: 'match' | 'end' | Place;
  /** It goes behind a gate, so that a line's end there is not taken for an unwinding. */
  readonly isHeld?: boolean;
}

const AFTER_LINE_END = '(?<=\\n)';
const AFTER_TOKEN = '(?!\\G)';

/** Lays a lexer's contexts out as TextMate rules. */
export class RuleWriter {
  readonly repository = new Repository();
  /** The rules whose jumps close a cycle that stays on the stack until it unwinds. */
  readonly chainedRules = new Set<number>();
  private readonly layouts = new Layouts();
  private readonly patterns = new Map<Context, EdgePatterns>();

  constructor(private readonly contexts: Contexts) {}

  write(): TextMateRule[] {
    const { patterns = [] } = this.inside(this.frame(this.contexts.start));
    this.repository.finish();
    return patterns;
  }

  private patternsOf(context: Context): EdgePatterns {
    let patterns = this.patterns.get(context);
    if (!patterns) this.patterns.set(context, (patterns = new EdgePatterns(this.contexts, context)));
    return patterns;
  }

  private frame(entry: Context): Place {
    const plain = this.contexts.between(entry);
    const isOpening = plain !== entry && this.layouts.canOpenWith(plain, entry);
    const context = isOpening ? plain : entry;
    return { context, layout: this.layouts.of(context), opening: isOpening ? entry : undefined };
  }

  private routes(place: Place): Route[] {
    const { context, layout, parent, base } = place;
    const isHeld = base !== undefined;
    return context.edges.flatMap((edge): Route | Route[] => {
      const { step } = edge;
      if (step.kind === 'push') return { edge, action: this.frame(step.to), isHeld };
      const pops = step.kind === 'pop';
      if (pops && (layout === 'flat' || !parent)) return { edge, action: 'end' };
      if (pops) for (const rule of edge.rules) this.contexts.doubts.add(rule, 'pop-after-jump');
      // The rule below is no caller, so the best guess is the first mode.
      const to = pops ? this.contexts.start : (jumpTarget(edge) ?? context);

      if (to !== context && (to !== parent || to.afterReturn) && this.layouts.isExcursion(context, to)) {
        return { edge, action: { context: to, layout: 'nested', parent: context }, isHeld };
      }
      if (layout !== 'chained') return { edge, action: to === context ? 'match' : 'end' };
      return this.chainedRoutes(place, edge, to);
    });
  }

  private chainedRoutes(place: Place, edge: Edge, to: Context): Route[] {
    const { context, parent, base } = place;
    const home = base ?? context;
    const pushed: Place = {
      layout: place.layout,
      context: to,
      parent: context,
      base: this.layouts.reaches(to, home) ? home : undefined,
    };
    const inLine = to === context ? 'match' : to === parent && !to.afterReturn ? 'end' : pushed;
    if (inLine === pushed && to === home) for (const rule of edge.rules) this.chainedRules.add(rule);
    const { withLineEnd, without } = this.patternsOf(context).endings(edge);
    if (!base || !withLineEnd) return [{ edge, action: inLine }];

    // A rule of the chain that is on top after `\n` ends, and so do all below it down to the base.
    const last: Route = {
      edge,
      action: to === base ? 'end' : to === context ? 'match' : pushed,
      isHeld: to === context,
    };
    if (!without || last.action === inLine) return [last];
    return [
      { edge, action: inLine, lineEnd: false },
      { ...last, lineEnd: true },
    ];
  }

  /** All of a `begin` rule but its `begin`. */
  private inside(place: Place): TextMateRule {
    if (place.layout === 'flat' && !place.parent) return this.dispatcher(place);
    const exits = this.exits(place);
    const patterns = [
      ...(place.opening ? [this.opening(place.context, place.opening)] : []),
      this.repository.later(`in-${place.context.name}`, placeKey(place), () => this.body(place)),
    ];
    if (place.layout === 'flat')
      return { end: safeAsEnd(`(?=${anyOf(exits)})`), applyEndPatternLast: 1, patterns };
    return { ...ending(exits, place.base ? [`${AFTER_LINE_END}(?!\\G)`] : []), patterns };
  }

  /** A rule that took no text would stick open, so it begins only if the open token gets more. */
  private opening(parent: Context, context: Context): TextMateRule {
    const empties = context.edges.filter((edge) => edge.isEmpty && edge !== context.afterReturn);
    const unless = empties.map((edge) => `(?!${this.patternsOf(context).exact(edge)})`).join('');
    return { begin: `\\G${unless}${BEFORE_LINE_END}`, ...this.inside({ context, layout: 'nested', parent }) };
  }

  private exits(place: Place): Exit[] {
    const patterns = this.patternsOf(place.context);
    return this.routes(place)
      .filter(({ action }) => action === 'end')
      .map((route) => ({ scope: route.edge.scope.name, text: narrowed(patterns.exact(route.edge), route) }));
  }

  private dispatcher(frame: Place): TextMateRule {
    const entry = frame.context;
    const leaf = (context: Context): Place => ({ ...frame, context, parent: context });
    const leaving = this.layouts
      .dispatched(entry)
      .flatMap((context) =>
        this.layouts.leaving(context).map((edge) => ({ edge, text: this.patternsOf(context).exact(edge) })),
      );
    const jumps = () => {
      const first = {
        begin: `${entry.popOn === BOTTOM ? '(?:\\A|\\G)' : '\\G'}(?!${anyOf(this.exits(leaf(entry)))})`,
        ...this.inside(leaf(entry)),
      };
      const rules = leaving.flatMap(({ edge, text }) => {
        const to = jumpTarget(edge);
        return to ? this.entry({ edge, action: leaf(to) }, text) : [];
      });
      return { patterns: [first, ...new Map(rules.map((rule) => [rule.include, rule])).values()] };
    };
    const pops = leaving
      .filter(({ edge }) => !jumpTarget(edge))
      .map(({ edge, text }) => ({ scope: edge.scope.name, text }));
    return {
      ...ending(pops),
      patterns: [this.repository.later(`jumps-from-${entry.name}`, placeKey(frame), jumps)],
    };
  }

  /**
   * Literals come early, the longest ahead, so that most patterns can stay as they were written. The
   * engine tries them in turn, so white space comes first and fallbacks last.
   */
  private rank(context: Context, edge: Edge): number {
    const patterns = this.patternsOf(context);
    if (this.isPlainSpace(context, edge)) return -Number.MAX_SAFE_INTEGER;
    if (this.isFallback(edge)) return 2;
    return patterns.isBounded(edge) ? -patterns.size(edge) : 1;
  }

  /** An error token, or a rule such as `.` that takes what the others leave. */
  private isFallback({ rules }: Edge): boolean {
    return [...rules].every((rule) => {
      const shape = rule < 0 ? undefined : this.contexts.scopes.cluesOf(rule).shape;
      return !shape || (shape.isOneChar && sizeOf(shape.chars) > 0x80);
    });
  }

  private isPlainSpace(context: Context, edge: Edge): boolean {
    return edge.scope.name.startsWith(WHITE_SPACE) && this.patternsOf(context).needsNoOrder(edge);
  }

  private skipsLineEnd({ context, base }: Place, { edge, action }: Route): boolean {
    const takesLineEnd = hasChar(this.patternsOf(context).firstChars(edge), 10);
    return takesLineEnd && action === 'match' && !base && this.isPlainSpace(context, edge);
  }

  private body(place: Place): TextMateRule {
    const patterns = this.patternsOf(place.context);
    const all = this.routes(place);
    const rank = ({ edge }: Route) => this.rank(place.context, edge);
    const routes = all.filter(({ action }) => action !== 'end').sort((a, b) => rank(a) - rank(b));

    const earlier = new Set<Edge>();
    const listed = (route: Route, prefix: string) => {
      const text = narrowed(patterns.after(route.edge, earlier), route);
      if (prefix === '' && this.skipsLineEnd(place, route)) return this.entry(route, unlessLineEnd(text));
      const rule = this.entry(route, prefix + text);
      if (route.lineEnd === undefined) earlier.add(route.edge);
      return rule;
    };
    const open: TextMateRule[] = [];
    const gated: Route[] = [];
    for (const route of routes) {
      const { edge, action, isHeld } = route;
      const passesUnwinding = typeof action === 'object' && action.base !== undefined;
      if (isHeld || (!passesUnwinding && !edge.isEmpty && patterns.canFailLate(edge, earlier)))
        gated.push(route);
      else open.push(listed(route, ''));
    }
    if (gated.length === 0) return { patterns: open };

    // `\G` ties a pattern to the token's start, but it holds only right after a `begin`.
    const firstChars = (some: Route[]) => unionOf(some.map(({ edge }) => patterns.firstChars(edge)));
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
    const inner = gated.filter((route) => route !== last).map((route) => listed(route, '\\G'));
    const gate: TextMateRule = {
      comment: 'Tries these only where a token starts, which keeps long lines linear.',
      begin:
        (place.context.afterReturn ? '\\G' : '') +
        first +
        (mayEnd && ends.length > 0 ? `(?!${anyOf(this.exits(place))})` : ''),
      ...(last
        ? ending(
            [{ scope: last.edge.scope.name, text: `\\G${patterns.after(last.edge, earlier)}` }],
            [AFTER_TOKEN],
          )
        : { end: AFTER_TOKEN + (place.base ? BEFORE_LINE_END : '') }),
      ...(inner.length > 0 && { patterns: inner }),
    };
    return { patterns: [...open, last ? this.repository.add(last.edge.scope.kind, gate) : gate] };
  }

  private entry({ edge: { scope }, action }: Route, text: string): TextMateRule {
    const rule: TextMateRule =
      typeof action === 'object'
        ? { begin: text, beginCaptures: { 0: { name: scope.name } }, ...this.inside(action) }
        : { name: scope.name, match: text };
    return this.repository.add(scope.kind, rule);
  }
}

/** The engine drops the token of a `\n` that follows other text, so matching it wastes a scan a line. */
function unlessLineEnd(text: string): string {
  return text === '\\n' ? `^${text}` : `(?:^|(?!\\n))${text}`;
}

function narrowed(text: string, { lineEnd }: Route): string {
  return lineEnd === undefined ? text : `(?>${text})${lineEnd ? AFTER_LINE_END : '(?<!\\n)'}`;
}

function placeKey({ context, layout, parent, base }: Place): string {
  return [context.id, layout, parent?.id, base?.id].join();
}
