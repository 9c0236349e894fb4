import { DEAD, START, type TokenDfa } from './dfa';

/**
 * Hopcroft's minimization, over the transitions that exist only. That is sound because every state
 * leads to a match, so none equals the dead state, and because every first block is a splitter.
 */
export function minimize(dfa: TokenDfa): TokenDfa {
  const partition = new Partition(dfa.winners);
  const { firstEdges, sources, edgeClasses } = incomingEdges(dfa);
  // The edges into one splitter, as a linked list for each class.
  const heads = new Int32Array(dfa.classes.count).fill(-1);
  const links = new Int32Array(sources.length);
  const usedClasses = new Int32Array(dfa.classes.count);
  const { members, starts, ends } = partition;

  // A split always makes the smaller half the new block, so the blocks in order are the work list.
  for (let splitter = 0; splitter < partition.count && partition.count < dfa.stateCount; splitter++) {
    let usedCount = 0;
    for (let at = starts[splitter]; at < ends[splitter]; at++) {
      for (let edge = firstEdges[members[at]], end = firstEdges[members[at] + 1]; edge < end; edge++) {
        const charClass = edgeClasses[edge];
        if (heads[charClass] < 0) usedClasses[usedCount++] = charClass;
        links[edge] = heads[charClass];
        heads[charClass] = edge;
      }
    }
    while (usedCount > 0) {
      const charClass = usedClasses[--usedCount];
      for (let edge = heads[charClass]; edge >= 0; edge = links[edge]) partition.mark(sources[edge]);
      heads[charClass] = -1;
      partition.splitMarked();
    }
  }
  return partition.count === dfa.stateCount ? dfa : merge(dfa, partition);
}

function incomingEdges({ stateCount, classes, transitions }: TokenDfa) {
  const firstEdges = new Int32Array(stateCount + 1);
  for (let cell = 0; cell < transitions.length; cell++) {
    if (transitions[cell] !== DEAD) firstEdges[transitions[cell]]++;
  }
  for (let state = 1; state <= stateCount; state++) firstEdges[state] += firstEdges[state - 1];
  const sources = new Int32Array(firstEdges[stateCount]);
  const edgeClasses = new Int32Array(sources.length);
  for (let state = 0, cell = 0, width = classes.count; state < stateCount; state++) {
    for (let charClass = 0; charClass < width; charClass++, cell++) {
      if (transitions[cell] === DEAD) continue;
      const edge = --firstEdges[transitions[cell]];
      sources[edge] = state;
      edgeClasses[edge] = charClass;
    }
  }
  return { firstEdges, sources, edgeClasses };
}

function merge(dfa: TokenDfa, { blockOf, count }: Partition): TokenDfa {
  const width = dfa.classes.count;
  const numbers = new Int32Array(count).fill(-1);
  const kept = new Int32Array(count);
  for (let state = START, keptCount = 0; state < dfa.stateCount; state++) {
    if (numbers[blockOf[state]] >= 0) continue;
    numbers[blockOf[state]] = keptCount;
    kept[keptCount++] = state;
  }
  const transitions = new Int32Array(count * width);
  for (let state = 0, cell = 0; state < count; state++) {
    for (let from = kept[state] * width, end = from + width; from < end; from++) {
      const target = dfa.transitions[from];
      transitions[cell++] = target === DEAD ? DEAD : numbers[blockOf[target]];
    }
  }
  const winners = kept.map((state) => dfa.winners[state]);
  const lineStart = numbers[blockOf[dfa.lineStart]];
  return { classes: dfa.classes, stateCount: count, lineStart, transitions, winners };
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
    for (let block = 1; block < this.count; block++) this.ends[block] += this.ends[block - 1];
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
