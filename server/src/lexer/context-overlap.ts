import { closureOf } from '../collections/closure';
import { LimitExceeded, type Limits } from '../text/limits';
import { runToEnd } from '../text/task';
import { intersection } from './charset/charset';
import { readableChar } from './charset/readable';
import { dfaBudget } from './dfa/dfa-budget';
import { buildNfa, FORK, type Nfa } from './dfa/nfa';
import type { TrailingContext } from './lexer';
import { choice, EMPTY, type Pattern } from './pattern';

/** The search is quadratic in the pattern, and gives up after this many places. */
const MAX_PLACES = 4000;
/** Node `n` of an automaton accepts its pattern `n`. */
const END_OF_HEAD = 0;

/** Two readings of one text: as the head alone, and as the head and then the tail. */
interface Place {
  readonly alone: number;
  readonly both: number;
  readonly hasReadTail: boolean;
  readonly from?: Place;
  readonly char?: number;
}

/** A text that matches the head, and is also a shorter head with the start of the tail after it. */
export function overlapOfContext({ head, tail }: TrailingContext, limits: Limits): number[] | undefined {
  try {
    const nfa = runToEnd(
      buildNfa([{ pattern: head }, { pattern: withOwnLoops(tail) }], limits, dfaBudget(limits)),
    );
    return nfa.entries.length === 2 ? search(nfa) : undefined;
  } catch (error) {
    if (error instanceof LimitExceeded) return undefined;
    throw error;
  }
}

/** In Flex's automaton `x*` is `(x+)?`, so going round once does not lead back to the start. */
function withOwnLoops(pattern: Pattern): Pattern {
  if (pattern.kind === 'chars') return pattern;
  if (pattern.kind !== 'repeat') return { kind: pattern.kind, parts: pattern.parts.map(withOwnLoops) };
  const repeated = { ...pattern, body: withOwnLoops(pattern.body) };
  return pattern.min === 0 && pattern.max === Infinity ? choice([{ ...repeated, min: 1 }, EMPTY]) : repeated;
}

function search({ entries: [head, tail], labels, next, other, sets }: Nfa): number[] | undefined {
  const places = new Map<number, Place>();
  const add = (place: Place) => {
    const key = 2 * (place.alone * labels.length + place.both) + Number(place.hasReadTail);
    if (!places.has(key)) places.set(key, place);
  };
  add({ alone: head, both: head, hasReadTail: false });
  const tailNodes = closureOf([tail], (node) => [next[node], other[node]].filter((to) => to >= 0));
  // From where the tail can start, the rest of it is a whole tail, and either cut is right.
  const starts = closureOf([tail], (node) => (labels[node] === FORK ? [next[node], other[node]] : []));
  for (const from of places.values()) {
    const { alone, both, hasReadTail } = from;
    if (alone === END_OF_HEAD && hasReadTail) return textTo(from);
    if (places.size > MAX_PLACES) break;
    if (labels[alone] === FORK)
      for (const to of [next[alone], other[alone]]) add({ alone: to, both, hasReadTail, from });
    else if (labels[both] === FORK)
      for (const to of [next[both], other[both]]) add({ alone, both: to, hasReadTail, from });
    else if (both === END_OF_HEAD) add({ alone, both: tail, hasReadTail, from });
    else if (labels[alone] >= 0 && labels[both] >= 0) {
      const shared = intersection(sets[labels[alone]], sets[labels[both]]);
      if (shared.length === 0) continue;
      add({
        alone: next[alone],
        both: next[both],
        hasReadTail: tailNodes.has(both) && !starts.has(next[both]),
        from,
        char: readableChar(shared),
      });
    }
  }
  return undefined;
}

function textTo(end: Place): number[] {
  const chars: number[] = [];
  for (let place: Place | undefined = end; place; place = place.from)
    if (place.char !== undefined) chars.push(place.char);
  return chars.reverse();
}
