import { visitInSlices, type Task } from '../../text/task';
import { Arena } from './arena';
import { CELLS_PER_PAUSE } from './dfa-budget';

/** Room is first made for this many edges from each state that may yet be split off. */
const USUAL_EDGES = 16;
const NO_EDGE = 0;
const NO_SOURCE = -1;
const MANY_SOURCES = -2;

/** Blocks of states that behave alike, numbered in the order of their first states. */
export interface Blocks {
  readonly blockOf: Int32Array;
  readonly firstStates: readonly number[];
}

/**
 * Hopcroft's algorithm on a table with one row for each of `labels`, over the transitions that exist only. That
 * is sound when no transition leads to a state that equals the dead state, because every first block is a splitter.
 */
export function* findEquivalentStates(
  transitions: Int32Array,
  labels: Int32Array,
  arena = new Arena(),
): Task<Blocks> {
  const width = transitions.length / labels.length;
  const soleSources = arena.take(labels.length).fill(NO_SOURCE);
  yield* visitInSlices(labels.length, CELLS_PER_PAUSE / width, (first, end) => {
    for (let state = first; state < end; state++) noteSource(transitions, state, width, soleSources);
  });
  const partition = new Partition(transitions, labels, soleSources, width, arena);
  yield* visitInSlices(labels.length, CELLS_PER_PAUSE / width, (first, end) => {
    for (let state = first; state < end; state++) if (!partition.isAlone(state)) partition.addEdgesOf(state);
  });
  while (!partition.refine()) yield;
  return partition.blocks();
}

function noteSource(transitions: Int32Array, state: number, width: number, soleSources: Int32Array): void {
  for (let cell = state * width, end = cell + width; cell < end; cell++) {
    const target = transitions[cell];
    if (target >= 0 && soleSources[target] !== state)
      soleSources[target] = soleSources[target] === NO_SOURCE ? state : MANY_SOURCES;
  }
}

/** Each block is a stretch of `members`, with its marked states first. */
class Partition {
  private count = 0;
  private readonly blockOf: Int32Array;
  private readonly members: Int32Array;
  private readonly places: Int32Array;
  private readonly starts: Int32Array;
  private readonly ends: Int32Array;
  private readonly markedCounts: Int32Array;
  /** The blocks that others are yet to be split by. The newest is small, and goes first. */
  private readonly splitters: number[] = [];
  private readonly touched: number[] = [];

  // Linked lists of edges: first those into each state, and then those into a splitter on each class.
  private readonly firstInto: Int32Array;
  private readonly firstOn: Int32Array;
  /** Four numbers for each edge: its source, its class, and the next edge in each of the two lists. */
  private edges: Int32Array;
  private edgesEnd = 4;
  private readonly usedClasses: number[] = [];

  /** States with the same key start in one block. */
  constructor(
    private readonly transitions: Int32Array,
    keys: Int32Array,
    soleSources: Int32Array,
    private readonly width: number,
    private readonly arena: Arena,
  ) {
    const size = keys.length;
    this.blockOf = new Int32Array(size);
    this.members = arena.take(size);
    this.places = arena.take(size);
    this.starts = arena.take(size);
    this.ends = arena.take(size);
    this.markedCounts = arena.take(size);
    this.firstInto = arena.take(size);
    this.firstOn = arena.take(width);
    this.groupBy(keys);
    this.splitOffSoleSources(soleSources);
    this.edges = arena.take(4 * ((size - this.count + 1) * Math.min(width, USUAL_EDGES) + width + 1));
  }

  private groupBy(keys: Int32Array): void {
    const { blockOf, members, places, starts, ends } = this;
    const blockOfKey = new Map<number, number>();
    for (let state = 0; state < keys.length; state++) {
      let block = blockOfKey.get(keys[state]);
      if (block === undefined) blockOfKey.set(keys[state], (block = this.count++));
      blockOf[state] = block;
      ends[block]++;
    }
    for (let block = 0, end = 0; block < this.count; block++) {
      starts[block] = ends[block] = end += ends[block];
      this.splitters.push(block);
    }
    for (let state = 0; state < keys.length; state++)
      members[(places[state] = --starts[blockOf[state]])] = state;
  }

  /**
   * The only state that leads to a state that is alone is alone too. That settles most states of a lexer, which lie
   * inside its keywords, before any edge is listed.
   */
  private splitOffSoleSources(soleSources: Int32Array): void {
    const { blockOf, members, places, starts, ends } = this;
    for (let state = soleSources.length - 1; state >= 0; state--) {
      const source = soleSources[state];
      if (source < 0 || !this.isAlone(state) || this.isAlone(source)) continue;
      const place = starts[blockOf[source]]++;
      const displaced = members[place];
      members[(places[displaced] = places[source])] = displaced;
      members[(places[source] = place)] = source;
      const added = (blockOf[source] = this.count++);
      starts[added] = place;
      ends[added] = place + 1;
      this.splitters.push(added);
    }
  }

  /** Nothing can be split off such a state, so its edges do not matter. */
  isAlone(state: number): boolean {
    const block = this.blockOf[state];
    return this.ends[block] - this.starts[block] === 1;
  }

  addEdgesOf(state: number): void {
    const { transitions, width, firstInto } = this;
    let edge = this.edgesEnd;
    if (edge + 4 * width > this.edges.length) this.makeRoom();
    const { edges } = this;
    for (let charClass = 0, cell = state * width; charClass < width; charClass++, cell++) {
      const target = transitions[cell];
      if (target < 0) continue;
      edges[edge] = state;
      edges[edge + 1] = charClass;
      edges[edge + 2] = firstInto[target];
      firstInto[target] = edge;
      edge += 4;
    }
    this.edgesEnd = edge;
  }

  private makeRoom(): void {
    const length = Math.min(3 * this.edges.length, 4 * (this.transitions.length + 1));
    this.edges = this.arena.grown(this.edges, length);
  }

  /** Does one slice of the work. Returns whether that was the last. */
  refine(): boolean {
    const { splitters, usedClasses } = this;
    for (let steps = 0; splitters.length > 0;) {
      if (steps > CELLS_PER_PAUSE) return false;
      steps += this.collectEdgesInto(splitters.pop() as number);
      while (usedClasses.length > 0) {
        this.markSources(usedClasses.pop() as number);
        this.splitMarked();
      }
    }
    return true;
  }

  /** Returns how many edges it looked at. */
  private collectEdgesInto(splitter: number): number {
    const { edges, firstOn, members, blockOf, starts, ends } = this;
    let steps = 0;
    for (let at = starts[splitter]; at < ends[splitter]; at++) {
      for (let edge = this.firstInto[members[at]]; edge !== NO_EDGE; edge = edges[edge + 2], steps++) {
        const block = blockOf[edges[edge]];
        if (ends[block] - starts[block] === 1) continue;
        const charClass = edges[edge + 1];
        if (firstOn[charClass] === NO_EDGE) this.usedClasses.push(charClass);
        edges[edge + 3] = firstOn[charClass];
        firstOn[charClass] = edge;
      }
    }
    return steps;
  }

  /** No state is marked twice, as it has one transition for a class. */
  private markSources(charClass: number): void {
    const { edges, members, places, markedCounts } = this;
    for (let edge = this.firstOn[charClass]; edge !== NO_EDGE; edge = edges[edge + 3]) {
      const state = edges[edge];
      const block = this.blockOf[state];
      if (markedCounts[block] === 0) this.touched.push(block);
      const place = this.starts[block] + markedCounts[block]++;
      const displaced = members[place];
      members[(places[displaced] = places[state])] = displaced;
      members[(places[state] = place)] = state;
    }
    this.firstOn[charClass] = NO_EDGE;
  }

  /** The smaller half becomes the new block, so it alone has to be added to the splitters. */
  private splitMarked(): void {
    const { starts, ends, touched } = this;
    while (touched.length > 0) {
      const block = touched.pop() as number;
      const middle = starts[block] + this.markedCounts[block];
      this.markedCounts[block] = 0;
      if (middle === ends[block]) continue;
      const added = this.count++;
      this.splitters.push(added);
      if (middle - starts[block] <= ends[block] - middle) {
        starts[added] = starts[block];
        ends[added] = starts[block] = middle;
      } else {
        ends[added] = ends[block];
        starts[added] = ends[block] = middle;
      }
      for (let at = starts[added]; at < ends[added]; at++) this.blockOf[this.members[at]] = added;
    }
  }

  /** Ends the work: it numbers the blocks anew. */
  blocks(): Blocks {
    const { blockOf } = this;
    const numbers = this.markedCounts;
    const firstStates: number[] = [];
    for (let state = 0; state < blockOf.length; state++)
      blockOf[state] = (numbers[blockOf[state]] ||= firstStates.push(state)) - 1;
    return { blockOf, firstStates };
  }
}
