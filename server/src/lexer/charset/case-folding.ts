import { once } from '../../collections/memo';
import { firstChars, hasChar, singleChar, sizeOf, union, unionOf, type CharSet } from './charset';
import { unicodeNames, unicodeSet } from './unicode';

const COMBINING_IOTA = 0x345;

const variants = once(findVariants);

/** The set and all that has the same simple case folding as a member. */
export function inAnyCase(set: CharSet): CharSet {
  const known = variants();
  const members =
    sizeOf(set) < known.size
      ? firstChars(set, known.size)
      : [...known.keys()].filter((char) => hasChar(set, char));
  const added = members.flatMap((char) => known.get(char) ?? []).filter((char) => !hasChar(set, char));
  return added.length === 0 ? set : union(set, unionOf(added.map(singleChar)));
}

/**
 * The Kelvin sign does not join `k`, nor the long s `s`, nor a combining mark iota. With them, a keyword
 * in any case would not lie within the usual patterns for identifiers, and so be ambiguous.
 */
function findVariants(): Map<number, number[]> {
  const groups = new Map<number, number[]>();
  for (const offset of unicodeNames('folding')) {
    for (const char of firstChars(unicodeSet('folding', offset), Infinity)) {
      const folded = char + Number(offset);
      if ((char >= 0x80 && folded < 0x80) || char === COMBINING_IOTA) continue;
      const group = groups.get(folded) ?? [folded];
      group.push(char);
      groups.set(folded, group).set(char, group);
    }
  }
  return groups;
}
