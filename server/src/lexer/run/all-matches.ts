import { DEAD, START, type MatchDfa } from '../dfa/dfa';

interface RuleMatch {
  readonly rule: number;
  readonly end: number;
}

/** Every match that starts at an offset into a byte string: the longest first, and then by rule. */
export function* allMatches(
  { classes, transitions, lineStart, matchSets, matchSetOf }: MatchDfa,
  bytes: string,
  start: number,
  atLineStart: boolean,
  limit = bytes.length,
): Generator<RuleMatch> {
  const sets: number[] = [];
  for (let at = start, state = atLineStart ? lineStart : START; at < limit; at++) {
    state = transitions[state * classes.count + classes.classOf(bytes.charCodeAt(at))];
    if (state === DEAD) break;
    sets.push(matchSetOf[state]);
  }
  for (let length = sets.length; length > 0; length--) {
    for (const rule of matchSets[sets[length - 1]]) yield { rule, end: start + length };
  }
}
