import { derived, remembered } from '../../collections/memo';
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

/** A breadth-first walk that enters each state at most `max` times. It goes only as far as a question needs. */
class Walk {
  private readonly visits: Int32Array;
  private readonly queue: Path[];
  private readonly pathsByRule = new Map<number, Path[]>();
  private walked = 0;

  constructor(
    private readonly dfa: TokenDfa,
    private readonly max: number,
  ) {
    this.visits = new Int32Array(dfa.stateCount);
    this.queue = [{ state: dfa.lineStart, charClass: 0 }];
  }

  pathsWonBy(rule: number): readonly Path[] {
    const paths = remembered(this.pathsByRule, rule, () => []);
    while (paths.length < this.max && this.walked < this.queue.length) this.follow(this.queue[this.walked++]);
    return paths;
  }

  private follow(path: Path): void {
    const { dfa, visits, max } = this;
    const paths = remembered(this.pathsByRule, dfa.winners[path.state], () => []);
    if (paths.length < max) paths.push(path);
    const width = dfa.classes.count;
    // Two classes into one state give some variety and leave room for longer texts.
    const uses = new Map<number, number>();
    for (let charClass = 0; charClass < width; charClass++) {
      const state = dfa.transitions[path.state * width + charClass];
      if (state === DEAD || visits[state] === max || uses.get(state) === 2) continue;
      uses.set(state, (uses.get(state) ?? 0) + 1);
      visits[state]++;
      this.queue.push({ state, charClass, before: path });
    }
  }
}

/** By `max`. All rules share a walk, since one for each would be quadratic in a lexer of many keywords. */
const walksOf = derived<TokenDfa, [], Map<number, Walk>>(() => new Map());

/** Up to `max` short texts that a rule wins, each by another way through the automaton. */
export function sampleTexts(dfa: TokenDfa, rule: number, max: number): number[][] {
  const walk = remembered(walksOf(dfa), max, () => new Walk(dfa, max));
  return walk.pathsWonBy(rule).map((path, variation) => spell(dfa, path, variation));
}

function spell({ classes }: TokenDfa, last: Path, variation: number): number[] {
  const steps: number[] = [];
  for (let path = last; path.before; path = path.before) steps.push(path.charClass);
  return steps.reverse().map((step, at) => readableChar(classes.charsOf(step), (variation + at) % 26));
}
