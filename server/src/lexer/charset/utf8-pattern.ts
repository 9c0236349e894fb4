import { groupBy } from '../../collections/groups';
import { remembered } from '../../collections/memo';
import { anyOf, choice, MATCHES_NOTHING, sequence, type Pattern } from '../pattern';
import { intersection, singleChar, unionOf, type CharSet } from './charset';
import { UTF8_FORMS } from './utf8';

const STEPS_PER_NEW_SET = 50;

/** Makes patterns over bytes. Equal sets get one node, which keeps the sets of a mode few. */
export class BytePatterns {
  /** Grows with the time that sets of characters have taken. */
  steps = 0;
  private readonly known = new Map<string, Pattern>();

  ofBytes(set: CharSet): Pattern {
    return remembered(this.known, set.join(), () => (set.length > 0 ? anyOf(set) : MATCHES_NOTHING));
  }

  /** The UTF-8 of any one character of a set. */
  ofCharacters(set: CharSet): Pattern {
    this.steps += set.length >> 3;
    return remembered(this.known, `characters ${set.join()}`, () => {
      this.steps += STEPS_PER_NEW_SET + set.length * 4;
      const parts = UTF8_FORMS.flatMap(({ lead, from, to }, rest) =>
        this.branches(intersection(set, [from, to]), lead, rest),
      );
      return parts.length > 0 ? choice(parts) : MATCHES_NOTHING;
    });
  }

  /** One branch for all first bytes that the same `rest` bytes may follow. */
  private branches(set: CharSet, mark: number, rest: number): Pattern[] {
    if (set.length === 0) return [];
    if (rest === 0) return [this.ofBytes(set.map((bound) => bound + mark))];
    const size = 1 << (6 * rest);
    const blocks: { byte: number; tails: CharSet }[] = [];
    for (let base = set[0] - (set[0] % size); base < set[set.length - 1]; base += size) {
      const tails = intersection(set, [base, base + size]).map((bound) => bound - base);
      if (tails.length > 0) blocks.push({ byte: mark + base / size, tails });
    }
    return Array.from(groupBy(blocks, ({ tails }) => tails.join()).values(), (alike) =>
      sequence([
        this.ofBytes(unionOf(alike.map(({ byte }) => singleChar(byte)))),
        choice(this.branches(alike[0].tails, 0x80, rest - 1)),
      ]),
    );
  }
}
