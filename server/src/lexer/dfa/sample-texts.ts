import { readableChar } from '../charset/readable';
import { DEAD, type MatchDfa, type TokenDfa } from './dfa';

/** The most readable of the shortest texts that lead to a state. */
export function shortestText({ classes, reachedBy }: MatchDfa, state: number): number[] {
  const chars: number[] = [];
  for (; reachedBy[state] !== DEAD; state = Math.floor(reachedBy[state] / classes.count)) {
    chars.push(readableChar(classes.charsOf(reachedBy[state] % classes.count)));
  }
  return chars.reverse();
}

interface Path {
  readonly state: number;
  readonly charClass: number;
  readonly before?: Path;
}

/** Up to `max` short texts that a rule wins, each by another way through the automaton. */
export function sampleTexts(dfa: TokenDfa, rule: number, max: number): number[][] {
  const width = dfa.classes.count;
  const samples: number[][] = [];
  const visits = new Int32Array(dfa.stateCount);
  const queue: Path[] = [{ state: dfa.lineStart, charClass: 0 }];
  for (const path of queue) {
    if (dfa.winners[path.state] === rule && samples.push(spell(dfa, path, samples.length)) === max) break;
    // Two classes into one state give some variety and leave room for longer texts.
    const uses = new Map<number, number>();
    for (let charClass = 0; charClass < width; charClass++) {
      const state = dfa.transitions[path.state * width + charClass];
      if (state === DEAD || visits[state] === max || uses.get(state) === 2) continue;
      uses.set(state, (uses.get(state) ?? 0) + 1);
      visits[state]++;
      queue.push({ state, charClass, before: path });
    }
  }
  return samples;
}

function spell({ classes }: TokenDfa, last: Path, variation: number): number[] {
  const steps: number[] = [];
  for (let path = last; path.before; path = path.before) steps.push(path.charClass);
  return steps.reverse().map((step, at) => readableChar(classes.charsOf(step), (variation + at) % 26));
}
