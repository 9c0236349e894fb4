import { groupBy } from '../../collections/groups';
import { findReachable } from '../../lexer/graph/graph';
import type { Budget } from '../../text/budget';
import type { Task } from '../../text/task';
import { canClash, findSide, type Side } from './clashes';
import type { Context, Edge } from './context';

const MAX_DISPATCHED = 24;

/**
 * How the contexts that jumps connect, which share one frame of the lexer's stack, lie on TextMate's.
 * A rule that ends tells the rule below it nothing but an offset, so no one way fits all.
 *
 * - `nested`: every jump is undone by a jump straight back, so it is a push and a pop.
 * - `flat`: a context ends before the token that jumps, and a dispatcher below reads that token. The
 *   text alone must say where it leads.
 * - `chained`: a jump pushes, and the chain unwinds at the next line end in the context it began in.
 */
export type Layout = 'nested' | 'flat' | 'chained';

export function jumpTarget({ step }: Edge): Context | undefined {
  return step.kind === 'jump' ? step.to : undefined;
}

/** The layouts of one lexer. */
export class Layouts {
  private readonly excursions = new Map<number, boolean>();
  private readonly layouts = new Map<Context, Layout>();
  /** By context: where its edges jump to, and whether one of them pops. */
  private readonly jumpsFrom: readonly (readonly Context[])[];
  private readonly canPop: readonly boolean[];
  private readonly jumpsTo: ReadonlyMap<Context, readonly { readonly from: Context }[]>;
  private readonly leadingTo = new Map<Context, Set<Context>>();
  private readonly sides = new Map<Context, Side>();

  constructor(
    private readonly budget: Budget,
    all: readonly Context[],
  ) {
    this.jumpsFrom = all.map(({ edges }) => [...new Set(edges.flatMap((edge) => jumpTarget(edge) ?? []))]);
    this.canPop = all.map(({ edges }) => edges.some(({ step }) => step.kind === 'pop'));
    const jumps = all.flatMap((from) => this.jumpsFrom[from.id].map((to) => ({ from, to })));
    this.jumpsTo = groupBy(jumps, ({ to }) => to);
  }

  *choose(entry: Context): Task<Layout> {
    const known = this.layouts.get(entry);
    if (known) return known;
    const isNested = this.jumpsFrom[entry.id].every((to) => this.isExcursion(entry, to));
    const layout = isNested ? 'nested' : (yield* this.canDispatch(entry)) ? 'flat' : 'chained';
    this.layouts.set(entry, layout);
    return layout;
  }

  /** Whether all that follows a jump is nested, and comes back to `from` or never. */
  isExcursion(start: Context, target: Context): boolean {
    const { excursions } = this;
    // A stack of its own, since jumps can chain deeper than the engine's.
    const open: { from: Context; to: Context; seen: number }[] = [];
    const keyOf = (from: Context, to: Context) => from.id * this.jumpsFrom.length + to.id;
    const enter = (from: Context, to: Context) => {
      this.budget.spend(1);
      const known = excursions.get(keyOf(from, to));
      if (known !== undefined) return known;
      // Meeting the same jump again on the way means a longer cycle.
      excursions.set(keyOf(from, to), false);
      open.push({ from, to, seen: 0 });
      return !this.canPop[to.id];
    };
    if (!enter(start, target)) return false;
    for (let top; (top = open.at(-1));) {
      const { from, to } = top;
      const next = this.jumpsFrom[to.id].at(top.seen++);
      if (!next) {
        excursions.set(keyOf(from, to), true);
        open.pop();
      } else if ((next !== from || from.afterReturn) && !enter(to, next)) return false;
    }
    return true;
  }

  /** Whether a frame of `plain` can start with an excursion to the token that is open in `entry`. */
  *canOpenWith(plain: Context, entry: Context): Task<boolean> {
    const goesBack = entry.edges.every((edge) => !edge.isEmpty || (jumpTarget(edge) === plain && !edge.cut));
    return goesBack && this.isExcursion(plain, entry) && (yield* this.choose(plain)) !== 'flat';
  }

  *reaches(from: Context, to: Context): Task<boolean> {
    const sources = (context: Context) => this.jumpsTo.get(context)?.map((jump) => jump.from) ?? [];
    const leading = this.leadingTo.get(to) ?? (yield* findReachable(this.budget, [to], sources));
    this.leadingTo.set(to, leading);
    return leading.has(from);
  }

  /** The edges that leave a context for the dispatcher. */
  leaving(context: Context): Edge[] {
    this.budget.spend(context.edges.length / 16);
    return context.edges.filter(({ step }) =>
      step.kind === 'jump' ? !this.isExcursion(context, step.to) : step.kind === 'pop',
    );
  }

  /** Stops once there are too many for a dispatcher. */
  dispatched(entry: Context): Context[] {
    const found = new Set([entry]);
    for (const from of found) {
      if (found.size > MAX_DISPATCHED) break;
      for (const edge of this.leaving(from)) found.add(jumpTarget(edge) ?? from);
    }
    return [...found];
  }

  private *canDispatch(entry: Context): Task<boolean> {
    const contexts = this.dispatched(entry);
    if (contexts.length > MAX_DISPATCHED) return false;
    const exits = contexts.map((context) => this.leaving(context));
    if (exits.some((edges) => edges.some(({ isEmpty }) => isEmpty))) return false;
    const sides: Side[] = [];
    for (const [at, context] of contexts.entries()) {
      const side = this.sides.get(context) ?? (yield* findSide(this.budget, context, exits[at]));
      this.sides.set(context, side);
      for (const earlier of sides) if (yield* canClash(this.budget, side, earlier)) return false;
      sides.push(side);
    }
    return true;
  }
}
