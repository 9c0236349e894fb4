import type { SymbolId } from '../../grammar/grammar';
import { inSequence, loop, oneOf, SKIP, type Track } from './track';

/** One symbol where a production names it. */
export interface Occurrence {
  readonly symbol: SymbolId;
  readonly track: Track;
}

type Alternative = readonly Occurrence[];

/**
 * A rule with one base case that recurses at only one end is a list, and becomes a loop. Any other is
 * drawn as written: as a loop, a statement that ends in a statement would be hard to recognize.
 */
export function ruleTrack(own: SymbolId, alternatives: readonly Alternative[]): Track {
  const recursesAt = (end: 0 | -1) => (parts: Alternative) =>
    parts.length > 1 && parts.at(end)?.symbol === own;
  const isLeft = alternatives.some(recursesAt(0));
  const recurses = recursesAt(isLeft ? 0 : -1);
  const bases = alternatives.filter((parts) => !recurses(parts));
  const isList = isLeft !== alternatives.some(recursesAt(-1)) && bases.length === 1;
  if (!isList) return choiceOf(alternatives);

  const steps = alternatives.filter(recurses).map((parts) => (isLeft ? parts.slice(1) : parts.slice(0, -1)));
  const [item] = bases;
  const separators = steps.map((step) => separatorIn(step, item, isLeft));
  if (item.length > 0 && separators.every((separator) => separator !== undefined))
    return loop(choiceOf(bases), choiceOf(separators));
  const tracks = [choiceOf(bases), oneOf([SKIP, loop(choiceOf(steps))])];
  return inSequence(isLeft ? tracks : tracks.reverse());
}

/** What a step holds besides one more item. */
function separatorIn(step: Alternative, item: Alternative, isLeft: boolean): Alternative | undefined {
  const length = step.length - item.length;
  if (length < 0 || item.some(({ symbol }, at) => step[at + (isLeft ? length : 0)].symbol !== symbol))
    return undefined;
  return isLeft ? step.slice(0, length) : step.slice(item.length);
}

function choiceOf(alternatives: readonly Alternative[]): Track {
  return oneOf(alternatives.map((parts) => inSequence(parts.map(({ track }) => track))));
}
