import { IntList } from '../../collections/int-list';
import { SequenceInterner } from '../../collections/sequence-interner';
import type { StateId } from '../lr/automaton';
import type { LetterSet, Machine } from './machine';
import type { Run } from './runs';
import type { Segment } from './segment';

const [QUEUED, SETTLED, FRAME] = [0, 1, 2];

/** Gives one number to the runs of a search that go on alike, so that only the cheapest of them is followed. */
export class RunKeys {
  private readonly keys = new SequenceInterner();
  private readonly key = new IntList();
  /** By key: the lookaheads for which such a run has been seen, at no higher cost. */
  private readonly seen: LetterSet[] = [];

  constructor(private readonly machines: readonly Machine[]) {}

  ofQueued({ frame, goal, segment }: Run): number {
    return this.intern(QUEUED, frame.id, goal, segment);
  }

  /** Of a run that has made all the moves that need nothing below its segment. */
  ofSettled({ frame, goal, segment }: Run): number {
    return this.intern(SETTLED, frame.id, goal, segment);
  }

  ofFrame([first, second]: readonly StateId[], upper: Segment | undefined): number {
    return this.intern(FRAME, first, second, upper);
  }

  private intern(stage: number, first: number, second: number, segment: Segment | undefined): number {
    const { key } = this;
    key.length = 0;
    key.push(first * 3 + stage);
    key.push(second);
    key.push(segment?.end ?? -1);
    for (let side = 0; segment && side < segment.parts.length; side++) {
      const part = segment.parts[side];
      key.push(part ? part.states.length : -1);
      if (!part) continue;
      key.push(part.next < 0 ? part.next : this.machines[side].table.shape.lhs[part.next]);
      key.push(part.pops);
      for (let at = 0; at < part.states.length; at++) {
        key.push(part.states[at]);
        key.push(part.starts[at]);
      }
    }
    const id = this.keys.intern(key.values, 0, key.length);
    if (id === this.seen.length) this.seen.push(0n);
    return id;
  }

  hasSeen(key: number, lookaheads: LetterSet): boolean {
    return (this.seen[key] & lookaheads) === lookaheads;
  }

  /** Marks the lookaheads as seen, and says whether any was new. */
  see(key: number, lookaheads: LetterSet): boolean {
    const before = this.seen[key];
    this.seen[key] = before === 0n ? lookaheads : before | lookaheads;
    return this.seen[key] !== before;
  }
}
