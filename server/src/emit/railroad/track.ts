import type { LinkId } from '../graph/graph';

export interface Station {
  readonly kind: 'terminal' | 'nonterminal';
  readonly text: string;
  readonly tooltip?: string;
  readonly link?: LinkId;
}

/** A railroad diagram without positions. A `loop` runs its body once, and again after each pass through `back`. */
export type Track =
  | Station
  | { readonly kind: 'sequence'; readonly parts: readonly Track[] }
  | { readonly kind: 'choice'; readonly parts: readonly Track[] }
  | { readonly kind: 'loop'; readonly body: Track; readonly back: Track; readonly count?: string };

export interface Railroad {
  readonly name: string;
  readonly link?: LinkId;
  readonly track: Track;
}

export const SKIP: Track = { kind: 'sequence', parts: [] };

function isSkip(track: Track): boolean {
  return track.kind === 'sequence' && track.parts.length === 0;
}

export function inSequence(tracks: readonly Track[]): Track {
  const parts = tracks.flatMap((track) => (track.kind === 'sequence' ? track.parts : [track]));
  return parts.length === 1 ? parts[0] : { kind: 'sequence', parts };
}

/** The way that skips all comes first, where it is a straight line. */
export function oneOf(tracks: readonly Track[]): Track {
  const all = tracks.flatMap((track) => (track.kind === 'choice' ? track.parts : [track]));
  const parts = [...(all.some(isSkip) ? [SKIP] : []), ...all.filter((track) => !isSkip(track))];
  return parts.length === 1 ? parts[0] : { kind: 'choice', parts };
}

export function loop(body: Track, back = SKIP, count?: string): Track {
  return { kind: 'loop', body, back, count };
}
