import type { Task } from '../../text/task';
import type { Context, Edge } from './context';
import type { Contexts } from './contexts';
import type { EdgePatterns } from './edge-patterns';
import { jumpTarget, type Layout, type Layouts } from './layout';

const STEPS_PER_ROUTE = 7;

/** A context as one rule on TextMate's stack. See `Layout`. */
export interface Place {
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
export interface Route {
  readonly edge: Edge;
  readonly lineEnd?: boolean;
  readonly action: 'match' | 'end' | Place;
  /** The route goes behind a gate, so that a line's end there is not taken for an unwinding. */
  readonly isHeld?: boolean;
}

export function placeKey({ context, layout, parent, base }: Place): string {
  return [context.id, layout, parent?.id, base?.id].join();
}

/** Decides what each token does to TextMate's stack. */
export class Router {
  /** The rules whose jumps close a cycle that stays on the stack until it unwinds. */
  readonly chainedRules = new Set<number>();

  constructor(
    private readonly contexts: Contexts,
    private readonly layouts: Layouts,
    private readonly buildPatterns: (context: Context) => Task<EdgePatterns>,
  ) {}

  *placeFrame(entry: Context): Task<Place> {
    const plain = this.contexts.between(entry);
    const isOpening = plain !== entry && (yield* this.layouts.canOpenWith(plain, entry));
    const context = isOpening ? plain : entry;
    return { context, layout: yield* this.layouts.choose(context), opening: isOpening ? entry : undefined };
  }

  *findRoutes(place: Place): Task<Route[]> {
    const routes: Route[] = [];
    for (const edge of place.context.edges) {
      routes.push(...(yield* this.routeEdge(place, edge)));
      if (this.contexts.budget.isDueAfter(STEPS_PER_ROUTE)) yield;
    }
    return routes;
  }

  private *routeEdge(place: Place, edge: Edge): Task<Route[]> {
    const { context, layout, parent, base } = place;
    const isHeld = base !== undefined;
    const { step } = edge;
    if (step.kind === 'push') return [{ edge, action: yield* this.placeFrame(step.to), isHeld }];
    const pops = step.kind === 'pop';
    if (pops && (layout === 'flat' || !parent)) return [{ edge, action: 'end' }];
    if (pops) for (const rule of edge.rules) this.contexts.doubts.add(rule, 'pop-after-jump');
    // The rule below is no caller, so the best guess is the first mode.
    const to = pops ? this.contexts.start : (jumpTarget(edge) ?? context);

    if (to !== context && (to !== parent || to.afterReturn) && this.layouts.isExcursion(context, to)) {
      return [{ edge, action: { context: to, layout: 'nested', parent: context }, isHeld }];
    }
    if (layout !== 'chained') return [{ edge, action: to === context ? 'match' : 'end' }];
    return yield* this.routeInChain(place, edge, to);
  }

  private *routeInChain(place: Place, edge: Edge, to: Context): Task<Route[]> {
    const { context, layout, parent, base } = place;
    const home = base ?? context;
    const leadsHome = yield* this.layouts.reaches(to, home);
    const pushed: Place = { layout, context: to, parent: context, base: leadsHome ? home : undefined };
    const inLine = to === context ? 'match' : to === parent && !to.afterReturn ? 'end' : pushed;
    if (inLine === pushed && to === home) for (const rule of edge.rules) this.chainedRules.add(rule);
    const { withLineEnd, without } = (yield* this.buildPatterns(context)).pathsTo(edge).endings;
    if (!base || !withLineEnd) return [{ edge, action: inLine }];

    // A rule of the chain that is on top after `\n` ends, and so do all below it down to the base.
    const action = to === base ? 'end' : to === context ? 'match' : pushed;
    const last: Route = { edge, action, isHeld: to === context };
    if (!without || last.action === inLine) return [last];
    return [
      { edge, action: inLine, lineEnd: false },
      { ...last, lineEnd: true },
    ];
  }
}
