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

/** Lead bytes of one class, by the bits that they give to a character. */
interface Leads {
  readonly from: number;
  to: number;
  readonly charClass: number;
}

function leadsOf({ classes }: TokenDfa, rest: number): Leads[] {
  const [form, size] = [UTF8_FORMS[rest], 64 ** rest];
  const leads: Leads[] = [];
  for (let high = Math.floor(form.from / size); high * size < form.to; high++) {
    const [last, charClass] = [leads.at(-1), classes.classOf(form.lead + high)];
    if (last?.charClass === charClass) last.to++;
    else leads.push({ from: high, to: high + 1, charClass });
  }
  return leads;
}

export function byteStep({ transitions, classes }: TokenDfa, state: number, byte: number): number {
  return state === DEAD ? DEAD : transitions[state * classes.count + classes.classOf(byte)];
}

/** Reads a DFA over bytes by whole characters. */
export class CharRuns {
  private readonly tails = new Map<number, Run[]>();
  /** For each of `UTF8_FORMS`: the ranges of a lead byte's own bits that lie in one class. */
  private readonly leads: readonly (readonly Leads[])[];

  constructor(
    private readonly budget: Budget,
    private readonly lexer: Pick<Lexer, 'readsBytes' | 'readsLatin1'>,
    private readonly dfa: TokenDfa,
  ) {
    this.leads = UTF8_FORMS.map((_, rest) => leadsOf(dfa, rest));
  }

  /** Only `withFailures` does it surely list the characters whose first byte leads nowhere. */
  from(state: number, withFailures: boolean): Iterable<CharRun> {
    return this.lexer.readsLatin1 ? this.latin1Runs(state) : this.utf8Runs(state, withFailures);
  }

  private utf8Runs(state: number, withFailures: boolean): Iterable<CharRun> {
    this.budget.spend(this.leads[0].length / 16);
    const alike = new Map<number, CharRun & { chars: number[] }>();
    const { transitions, classes, stateCount } = this.dfa;
    const after = ({ charClass }: Leads) => transitions[state * classes.count + charClass];
    const add = (run: Run, rest: number, start: number, end: number) => {
      const from = Math.max(start, UTF8_FORMS[rest].from);
      const to = Math.min(end, UTF8_FORMS[rest].to);
      if (from >= to) return;
      const key = (((run.rule - NO_RULE) * (stateCount + 1) + run.state - DEAD) * 4 + run.spill) * 4 + rest;
      const chars = alike.get(key)?.chars;
      if (!chars) alike.set(key, { chars: [from, to], run, rest });
      else if (chars[chars.length - 1] === from) chars[chars.length - 1] = to;
      else chars.push(from, to);
    };
    this.leads.forEach((leads, rest) => {
      const size = 1 << (6 * rest);
      for (let at = 0; at < leads.length; at++) {
        const { from } = leads[at];
        const next = after(leads[at]);
        if (next === DEAD && !withFailures) continue;
        // Neighbouring lead bytes mostly do the same.
        while (at + 1 < leads.length && after(leads[at + 1]) === next) at++;
        const { to } = leads[at];
        const runs = this.runsAfter(next, rest);
        this.budget.spend(runs.length === 1 ? 1 / 2 : (runs.length * (to - from)) / 2);
        if (runs.length === 1) add(runs[0], rest, from * size, to * size);
        else
          for (let high = from; high < to; high++)
            for (const run of runs) add(run, rest, high * size + run.from, high * size + run.to);
      }
    });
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
      this.budget.spend(24 + runs.length);
    }
    this.tails.set(key, runs);
    return runs;
  }
}
