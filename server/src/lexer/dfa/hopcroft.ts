import { visitInSlices, type Task } from '../../text/task';
import { DEAD, START, type LabelledDfa } from './dfa';
import { CELLS_PER_PAUSE } from './dfa-budget';

/** The DFA with the fewest states that gives each text the same winner. Every state must lead to a match. */
export function* minimize(dfa: LabelledDfa): Task<LabelledDfa> {
  const { blockOf, count } = yield* findEquivalentStates(dfa.transitions, dfa.winners);
  if (count === dfa.stateCount) return dfa;
  const width = dfa.classes.count;
  const { numbers, kept } = numberBlocks(blockOf, count);
  const transitions = new Int32Array(count * width);
  yield* visitInSlices(count, CELLS_PER_PAUSE / width, (first, end) => {
    for (let state = first, cell = first * width; state < end; state++) {
      for (let from = kept[state] * width, rowEnd = from + width; from < rowEnd; from++) {
        const target = dfa.transitions[from];
        transitions[cell++] = target === DEAD ? DEAD : numbers[blockOf[target]];
      }
    }
  });
  const winners = kept.map((state) => dfa.winners[state]);
  const lineStart = numbers[blockOf[dfa.lineStart]];
  return { classes: dfa.classes, stateCount: count, lineStart, transitions, winners };
}

/** Numbers the blocks in the order of their first states, and keeps those states. */
function numberBlocks(blockOf: Int32Array, count: number) {
  const numbers = new Int32Array(count).fill(-1);
  const kept = new Int32Array(count);
  for (let state = START, keptCount = 0; state < blockOf.length; state++) {
    if (numbers[blockOf[state]] >= 0) continue;
    numbers[blockOf[state]] = keptCount;
    kept[keptCount++] = state;
  }
  return { numbers, kept };
}

/**
 * Hopcroft's algorithm on a table with one row for each of `labels`, over the transitions that exist only. That
 * is sound when no transition leads to a state that equals the dead state, because every first block is a splitter.
 */
export function* findEquivalentStates(transitions: Int32Array, labels: Int32Array): Task<Partition> {
  const width = transitions.length / labels.length;
  const partition = new Partition(labels);
  const edges = yield* reverse(transitions, labels.length, width);
  for (let splitter = 0; (splitter = refineFrom(splitter, partition, edges)) >= 0;) yield;
  return partition;
}

/** The edges into each state, with room to list those into one splitter as a linked list for each class. */
type IncomingEdges = Readonly<
  Record<'firstEdges' | 'sources' | 'edgeClasses' | 'heads' | 'links', Int32Array>
>;

/** Does one slice of the work. Returns the first splitter that is still to do, or -1. */
function refineFrom(first: number, partition: Partition, edges: IncomingEdges): number {
  const { firstEdges, sources, edgeClasses, heads, links } = edges;
  const { members, starts, ends } = partition;
  const usedClasses = new Int32Array(heads.length);
  let steps = 0;
  // A split always makes the smaller half the new block, so the blocks in order are the work list.
  for (let splitter = first; splitter < partition.count && partition.count < members.length; splitter++) {
    if (steps > CELLS_PER_PAUSE) return splitter;
    let usedCount = 0;
    for (let at = starts[splitter]; at < ends[splitter]; at++) {
      for (let edge = firstEdges[members[at]], end = firstEdges[members[at] + 1]; edge < end; edge++) {
        const charClass = edgeClasses[edge];
        if (heads[charClass] < 0) usedClasses[usedCount++] = charClass;
        links[edge] = heads[charClass];
        heads[charClass] = edge;
        steps++;
      }
    }
    while (usedCount > 0) {
      const charClass = usedClasses[--usedCount];
      for (let edge = heads[charClass]; edge >= 0; edge = links[edge]) partition.mark(sources[edge]);
      heads[charClass] = -1;
      partition.splitMarked();
    }
  }
  return -1;
}

function* reverse(transitions: Int32Array, stateCount: number, width: number): Task<IncomingEdges> {
  const firstEdges = new Int32Array(stateCount + 1);
  yield* visitInSlices(stateCount, CELLS_PER_PAUSE / width, (first, end) => {
    for (let cell = first * width; cell < end * width; cell++)
      if (transitions[cell] !== DEAD) firstEdges[transitions[cell]]++;
  });
  const count = accumulate(firstEdges);
  const [sources, edgeClasses, links] = [new Int32Array(count), new Int32Array(count), new Int32Array(count)];
  yield* visitInSlices(stateCount, CELLS_PER_PAUSE / width, (first, end) => {
    for (let state = first, cell = first * width; state < end; state++) {
      for (let charClass = 0; charClass < width; charClass++, cell++) {
        if (transitions[cell] === DEAD) continue;
        const edge = --firstEdges[transitions[cell]];
        sources[edge] = state;
        edgeClasses[edge] = charClass;
      }
    }
  });
  return { firstEdges, sources, edgeClasses, links, heads: new Int32Array(width).fill(-1) };
}

/** Turns counts into running totals, and returns the last. */
function accumulate(counts: Int32Array): number {
  for (let at = 1; at < counts.length; at++) counts[at] += counts[at - 1];
  return counts[counts.length - 1];
}

/** Each block is a stretch of `members`, with its marked states first. */
class Partition {
  count = 0;
  readonly blockOf: Int32Array;
  readonly members: Int32Array;
  readonly starts: Int32Array;
  readonly ends: Int32Array;
  private readonly places: Int32Array;
  private readonly markedCounts: Int32Array;
  private readonly touched: Int32Array;
  private touchedCount = 0;

  /** States with the same key start in one block. */
  constructor(keys: Int32Array) {
    const perState = () => new Int32Array(keys.length);
    this.blockOf = perState();
    this.members = perState();
    this.starts = perState();
    this.ends = perState();
    this.places = perState();
    this.markedCounts = perState();
    this.touched = perState();

    const blockOfKey = new Map<number, number>();
    for (let state = 0; state < keys.length; state++) {
      let block = blockOfKey.get(keys[state]);
      if (block === undefined) blockOfKey.set(keys[state], (block = this.count++));
      this.blockOf[state] = block;
      this.ends[block]++;
    }
    accumulate(this.ends.subarray(0, this.count));
    this.starts.set(this.ends);
    for (let state = 0; state < keys.length; state++) this.put(state, --this.starts[this.blockOf[state]]);
  }

  /** A state is marked at most once between splits, as it has one transition for a class. */
  mark(state: number): void {
    const block = this.blockOf[state];
    if (this.ends[block] - this.starts[block] === 1) return;
    if (this.markedCounts[block] === 0) this.touched[this.touchedCount++] = block;
    const place = this.starts[block] + this.markedCounts[block]++;
    this.put(this.members[place], this.places[state]);
    this.put(state, place);
  }

  splitMarked(): void {
    const { starts, ends } = this;
    while (this.touchedCount > 0) {
      const block = this.touched[--this.touchedCount];
      const middle = starts[block] + this.markedCounts[block];
      this.markedCounts[block] = 0;
      if (middle === ends[block]) continue;
      const added = this.count++;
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

  private put(state: number, place: number): void {
    this.members[place] = state;
    this.places[state] = place;
  }
}
