import { edgeKey, type Context, type Edge } from './context';
import { closure, explore, NO_STATE, pairedMoves } from './graph';

const MOST_DISPATCHED = 24;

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

function jumpsFrom(context: Context): Context[] {
  return [...new Set(context.edges.flatMap((edge) => jumpTarget(edge) ?? []))];
}

/** The layouts of one lexer. */
export class Layouts {
  private readonly excursions = new Map<string, boolean>();
  private readonly layouts = new Map<Context, Layout>();
  private readonly reached = new Map<Context, Set<Context>>();

  of(entry: Context): Layout {
    let layout = this.layouts.get(entry);
    if (!layout) {
      const isNested = jumpsFrom(entry).every((to) => this.isExcursion(entry, to));
      layout = isNested ? 'nested' : this.canDispatch(entry) ? 'flat' : 'chained';
      this.layouts.set(entry, layout);
    }
    return layout;
  }

  /** Whether all that follows a jump is nested, and comes back to `from` or never. */
  isExcursion(from: Context, to: Context): boolean {
    const key = `${from.id} ${to.id}`;
    let answer = this.excursions.get(key);
    if (answer === undefined) {
      // Meeting the same jump again on the way means a longer cycle.
      this.excursions.set(key, false);
      answer =
        to.edges.every(({ step }) => step.kind !== 'pop') &&
        jumpsFrom(to).every((next) => (next === from && !from.afterReturn) || this.isExcursion(to, next));
      this.excursions.set(key, answer);
    }
    return answer;
  }

  /** Whether a frame of `plain` can start with an excursion to the token that is open in `entry`. */
  canOpenWith(plain: Context, entry: Context): boolean {
    const goesBack = entry.edges.every((edge) => !edge.isEmpty || (jumpTarget(edge) === plain && !edge.cut));
    return goesBack && this.isExcursion(plain, entry) && this.of(plain) !== 'flat';
  }

  reaches(from: Context, to: Context): boolean {
    let reached = this.reached.get(from);
    if (!reached) this.reached.set(from, (reached = closure([from], jumpsFrom)));
    return reached.has(to);
  }

  /** The edges that leave a context for the dispatcher. */
  leaving(context: Context): Edge[] {
    return context.edges.filter(({ step }) =>
      step.kind === 'jump' ? !this.isExcursion(context, step.to) : step.kind === 'pop',
    );
  }

  dispatched(entry: Context): Context[] {
    return [...closure([entry], (from) => this.leaving(from).flatMap((edge) => jumpTarget(edge) ?? []))];
  }

  private canDispatch(entry: Context): boolean {
    const contexts = this.dispatched(entry);
    if (contexts.length > MOST_DISPATCHED) return false;
    const exits = contexts.map((context) => new Set(this.leaving(context)));
    if (exits.some((edges) => [...edges].some(({ isEmpty }) => isEmpty))) return false;
    return contexts.every((a, first) =>
      contexts.slice(0, first).every((b, second) => !canClash(a, exits[first], b, exits[second])),
    );
  }
}

/** Whether one text makes both contexts leave, in different ways. */
function canClash(a: Context, exitsA: ReadonlySet<Edge>, b: Context, exitsB: ReadonlySet<Edge>): boolean {
  // Each side has a state and the exit that it last matched, if its last match was one.
  type Pair = readonly [stateA: number, stateB: number, exitA: string, exitB: string, isSameLength: boolean];
  const exitAt = (edge: Edge | undefined, exits: ReadonlySet<Edge>, last: string) =>
    !edge ? last : exits.has(edge) ? edgeKey(edge) : '';
  const starts: Pair[] = [
    [0, 0, '', '', false],
    [a.lineStart, b.lineStart, '', '', false],
  ];
  const { states } = explore(starts, ([stateA, stateB, exitA, exitB, isSameLength]) =>
    (stateA === NO_STATE && !exitA) || (stateB === NO_STATE && !exitB)
      ? []
      : pairedMoves(a.line.moves[stateA], b.line.moves[stateB]).map(
          ([chars, toA, toB]): [typeof chars, Pair] => {
            const [edgeA, edgeB] = [a.line.labels[toA], b.line.labels[toB]];
            const isSame = edgeA || edgeB ? Boolean(edgeA && edgeB) : isSameLength;
            return [chars, [toA, toB, exitAt(edgeA, exitsA, exitA), exitAt(edgeB, exitsB, exitB), isSame]];
          },
        ),
  );
  return states.some(
    ([, , exitA, exitB, isSameLength]) =>
      exitA && exitB && (exitA !== exitB || !isSameLength || exitA.includes('longest-head')),
  );
}
