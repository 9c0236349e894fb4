import { remembered } from '../../collections/memo';
import { counted, withCommas } from '../../text/wording';

/** How many neighbours one click adds. */
const STEP = 8;
/** How many states clicks may add in all. */
const MAX_ADDED = 100;
/** Layout time grows with the edges, and a picture with more than this for each state is a thicket. */
const EDGES_PER_STATE = 4;

export interface Edge {
  readonly from: number;
  readonly to: number;
}

export interface Walkable<Move extends Edge> {
  readonly stateCount: number;
  /** A state's edges, the most important first. */
  edgesFrom(state: number): readonly Move[];
  /** The states that lead here, if the picture should grow backwards too. */
  sourcesOf?(state: number): readonly number[];
}

/** The part of an automaton that a picture shows. */
export class Excerpt<Move extends Edge> {
  readonly states: Set<number>;
  private readonly edgesOf = new Map<number, readonly Move[]>();
  private isFull = false;

  constructor(
    private readonly automaton: Walkable<Move>,
    seeds: Iterable<number>,
  ) {
    this.states = new Set(seeds);
  }

  /** Adds the nearest states, breadth first, until there are `max`. Each state brings at most `widest`. */
  fill(max: number, widest = Infinity): void {
    for (const state of this.states) {
      const hidden = this.edgesFrom(state).filter(({ to }) => !this.states.has(to));
      for (const { to } of hidden.slice(0, widest)) {
        if (this.states.size >= max) return;
        this.states.add(to);
      }
    }
  }

  /** Each entry adds a few neighbours of a state that is shown. */
  expand(states: readonly number[], step = STEP): void {
    const max = this.states.size + MAX_ADDED;
    for (const state of states) {
      if (!this.states.has(state)) continue;
      for (const next of this.hiddenNeighbours(state).slice(0, step)) {
        if (this.states.size < max) this.states.add(next);
        else this.isFull = true;
      }
    }
  }

  /** A state's neighbours that are not shown, its successors first. */
  hiddenNeighbours(state: number): number[] {
    const all = [...this.edgesFrom(state).map(({ to }) => to), ...(this.automaton.sourcesOf?.(state) ?? [])];
    return [...new Set(all)].filter((next) => !this.states.has(next));
  }

  /** The edges among the states, and sentences on what is missing. */
  finish(noun = 'state'): { edges: Move[]; notes: string[] } {
    const { states } = this;
    const all = [...states].flatMap((state) => this.edgesFrom(state).filter(({ to }) => states.has(to)));
    const edges = limitEdges(all, Math.max(states.size, 40) * EDGES_PER_STATE);
    const notes = [];
    if (states.size < this.automaton.stateCount) {
      notes.push(
        `Shows ${withCommas(states.size)} of ${counted(this.automaton.stateCount, noun)}. Dashed ones have more neighbours.`,
      );
    }
    if (edges.length < all.length)
      notes.push(
        `Leaves out ${withCommas(all.length - edges.length)} of the ${withCommas(all.length)} edges between these ${noun}s.`,
      );
    if (this.isFull) notes.push('The picture is full, and grows no further.');
    return { edges, notes };
  }

  private edgesFrom(state: number): readonly Move[] {
    return remembered(this.edgesOf, state, () => this.automaton.edgesFrom(state));
  }
}

/** Keeps a way into and out of each state, and after those the earliest edges. */
function limitEdges<Move extends Edge>(edges: Move[], max: number): Move[] {
  if (edges.length <= max) return edges;
  const kept = new Set<Move>();
  for (const end of ['to', 'from'] as const) {
    const served = new Set<number>();
    for (const edge of edges) {
      if (edge.from === edge.to || served.has(edge[end])) continue;
      served.add(edge[end]);
      kept.add(edge);
    }
  }
  for (const edge of edges) if (kept.size < max) kept.add(edge);
  return edges.filter((edge) => kept.has(edge));
}
