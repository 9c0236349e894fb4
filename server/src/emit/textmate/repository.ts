import { remembered } from '../../collections/memo';
import type { Budget } from '../../text/budget';
import type { Task } from '../../text/task';
import type { TextMateRule } from './grammar-format';

/** Characters that are copied in one step of the budget, and those that may be kept for one. */
const COPIED_PER_STEP = 32;
export const KEPT_PER_STEP = 16;

/** A part that rules share. Equal parts have one number. */
interface Rest {
  readonly number: number;
  readonly length: number;
}

/** Names a grammar's rules. Equal rules share one entry, and a name that is taken gets a number. */
export class Repository {
  private readonly rules = new Map<string, TextMateRule>();
  private readonly names = new Map<string, string>();
  private readonly rests = new Map<TextMateRule, Rest>();
  private readonly restNumbers = new Map<string, number>();
  private readonly uses = new Map<string, number>();
  private readonly pending: { name: string; build: () => Task<TextMateRule> }[] = [];

  constructor(private readonly budget: Budget) {}

  /** Returns an `include` of the rule. Many rules may have the same `rest`, which is read only once. */
  add(name: string, head: TextMateRule, rest?: TextMateRule): TextMateRule {
    const shared = rest && remembered(this.rests, rest, () => this.numbered(rest));
    const key = this.textOf(head) + (shared?.number ?? '');
    return this.include(name, key, (unique) => {
      this.budget.spend((shared?.length ?? 0) / KEPT_PER_STEP);
      this.rules.set(unique, { ...head, ...rest });
    });
  }

  /** For a rule that may include itself. `finish` builds it. */
  later(name: string, key: string, build: () => Task<TextMateRule>): TextMateRule {
    return this.include(name, key, (unique) => {
      this.rules.set(unique, {});
      this.pending.push({ name: unique, build });
    });
  }

  *finish(): Task<void> {
    for (const { name, build } of this.pending) this.rules.set(name, yield* build());
  }

  entries(): Record<string, TextMateRule> {
    return Object.fromEntries(this.rules);
  }

  private numbered(rest: TextMateRule): Rest {
    const text = this.textOf(rest);
    return { number: remembered(this.restNumbers, text, () => this.restNumbers.size), length: text.length };
  }

  private textOf(rule: TextMateRule): string {
    const text = JSON.stringify(rule);
    this.budget.spend(text.length / COPIED_PER_STEP);
    return text;
  }

  private include(name: string, key: string, define: (unique: string) => void): TextMateRule {
    let unique = this.names.get(key);
    if (unique === undefined) {
      // The engine looks names up in a plain object.
      unique = name in {} ? `${name}-token` : name;
      while (this.rules.has(unique)) {
        const count = (this.uses.get(name) ?? 1) + 1;
        this.uses.set(name, count);
        unique = `${name}-${count}`;
      }
      this.budget.spend(key.length / KEPT_PER_STEP);
      this.names.set(key, unique);
      define(unique);
    }
    return { include: `#${unique}` };
  }
}
