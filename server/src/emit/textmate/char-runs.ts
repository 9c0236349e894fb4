import { remembered } from '../../collections/memo';
import type { CharSet } from '../../lexer/charset/charset';
import { inputBytes, UTF8_FORMS } from '../../lexer/charset/utf8';
import { DEAD, type TokenDfa } from '../../lexer/dfa/dfa';
import { NO_RULE, type Lexer } from '../../lexer/lexer';
import type { Budget } from '../../text/budget';

/** Characters `from` to `to` lead to `state`, and their bytes passed a match of `rule`. */
interface Run {
  readonly from: number;
  to: number;
  readonly state: number;
  readonly rule: number;
  readonly spill: number;
}

/** Characters that do the same in a state. Each has `rest` bytes after its first. */
interface CharRun {
  readonly chars: CharSet;
  readonly run: Run;
  readonly rest: number;
}

export function byteStep({ transitions, classes }: TokenDfa, state: number, byte: number): number {
  return state === DEAD ? DEAD : transitions[state * classes.count + classes.classOf(byte)];
}

/** Reads a DFA over bytes by whole characters. */
export class CharRuns {
  private readonly tails = new Map<number, Run[]>();

  constructor(
    private readonly budget: Budget,
    private readonly lexer: Pick<Lexer, 'readsBytes' | 'readsLatin1'>,
    private readonly dfa: TokenDfa,
  ) {}

  from(state: number): Iterable<CharRun> {
    return this.lexer.readsLatin1 ? this.latin1Runs(state) : this.utf8Runs(state);
  }

  private utf8Runs(state: number): Iterable<CharRun> {
    const alike = new Map<number, CharRun & { chars: number[] }>();
    for (const [rest, form] of UTF8_FORMS.entries()) {
      const size = 64 ** rest;
      const after = (high: number) => byteStep(this.dfa, state, form.lead + high);
      for (let high = Math.floor(form.from / size); high * size < form.to; high++) {
        const next = after(high);
        const runs = this.runsAfter(next, rest);
        const base = high * size;
        // Neighbouring lead bytes mostly do the same.
        while (runs.length === 1 && (high + 1) * size < form.to && after(high + 1) === next) high++;
        this.budget.spend(runs.length / 16);
        for (const run of runs) {
          const [from, to] = [Math.max(base + run.from, form.from), Math.min(high * size + run.to, form.to)];
          if (from >= to) continue;
          const key =
            (((run.rule - NO_RULE) * (this.dfa.stateCount + 1) + run.state - DEAD) * 4 + run.spill) * 4 +
            rest;
          const { chars } = remembered(alike, key, () => ({ chars: [], run, rest }));
          if (chars.at(-1) === from) chars[chars.length - 1] = to;
          else chars.push(from, to);
        }
      }
    }
    return alike.values();
  }

  /** All that lies beyond Latin-1 is read as one substitute byte. */
  private *latin1Runs(state: number): Iterable<CharRun> {
    for (let char = 0; char <= 0x100; char++) {
      const byte = inputBytes(this.lexer, String.fromCharCode(char)).charCodeAt(0);
      const [run] = this.runsAfter(byteStep(this.dfa, state, byte), 0);
      yield { chars: [char, char < 0x100 ? char + 1 : 0x110000], run, rest: 0 };
    }
  }

  /** What `count` continuation bytes do in a state, by the number that they encode. */
  private runsAfter(state: number, count: number): Run[] {
    const key = state * UTF8_FORMS.length + count;
    const known = this.tails.get(key);
    if (known) return known;
    const own = state === DEAD ? NO_RULE : this.dfa.winners[state];
    const runs: Run[] = [];
    if (count === 0 || state === DEAD) runs.push({ from: 0, to: 64 ** count, state, rule: own, spill: 0 });
    else {
      this.budget.spend(4);
      for (let bits = 0; bits < 64; bits++) {
        const base = bits * 64 ** (count - 1);
        for (const run of this.runsAfter(byteStep(this.dfa, state, 0x80 + bits), count - 1)) {
          const { rule, spill } = run.rule === NO_RULE && own !== NO_RULE ? { rule: own, spill: count } : run;
          const last = runs.at(-1);
          if (last?.state === run.state && last.rule === rule && last.spill === spill)
            last.to = base + run.to;
          else runs.push({ from: base + run.from, to: base + run.to, state: run.state, rule, spill });
        }
      }
    }
    this.tails.set(key, runs);
    return runs;
  }
}
