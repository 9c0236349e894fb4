import { sizeOf } from '../../lexer/charset/charset';
import { isOnlyOutlined, type Pattern } from '../../lexer/pattern';
import type { LinkId } from '../graph/graph';
import { setLabel } from '../graph/set-label';
import { inSequence, loop, oneOf, SKIP, type Track } from './track';

/** Definitions that use one another can make a short pattern exponentially large. */
export const MAX_PATTERN_PARTS = 2000;

/** The track of a pattern, unless it has too many parts. Every station gets `link`. */
export function patternTrack(whole: Pattern, readsBytes = false, link?: LinkId): Track | undefined {
  let partsLeft = MAX_PATTERN_PARTS;
  const station = (text: string): Track => ({ kind: 'terminal', text, link });

  function trackOf(pattern: Pattern): Track {
    if (isOnlyOutlined(pattern)) partsLeft = 0;
    if (--partsLeft < 0) return SKIP;
    switch (pattern.kind) {
      case 'chars':
        return station(setLabel(pattern.chars, readsBytes) || 'nothing');
      case 'choice':
        return pattern.parts.length > 0 ? oneOf(pattern.parts.map(trackOf)) : station('nothing');
      case 'sequence':
        return sequenceTrack(pattern.parts);
      case 'repeat': {
        const { min, max, isLazy } = pattern;
        if (max === 0) return SKIP;
        const body = trackOf(pattern.body);
        const count = [countText(min, max), isLazy && 'lazy'].filter(Boolean).join(', ');
        const repeated = max === 1 ? body : loop(body, SKIP, count || undefined);
        return min === 0 ? oneOf([SKIP, repeated]) : repeated;
      }
    }
  }

  /** A run of single characters shares one station, in quotes so that it is not read as a set. */
  function sequenceTrack(parts: readonly Pattern[]): Track {
    const tracks: Track[] = [];
    let run: string[] = [];
    const endRun = () => {
      if (run.length > 0) tracks.push(station(run.length > 1 ? `"${run.join('')}"` : run[0]));
      run = [];
    };
    for (const part of parts) {
      if (part.kind === 'chars' && sizeOf(part.chars) === 1) run.push(setLabel(part.chars, readsBytes));
      else {
        endRun();
        tracks.push(trackOf(part));
      }
    }
    endRun();
    return inSequence(tracks);
  }

  const track = trackOf(whole);
  return partsLeft < 0 ? undefined : track;
}

function countText(min: number, max: number): string | undefined {
  if (max === Infinity) return min > 1 ? `${min} or more times` : undefined;
  return min === max ? `${min} times` : `${Math.max(min, 1)} to ${max} times`;
}
