import type { TextMateRule } from './grammar-format';

/** Names a grammar's rules. Equal rules share one entry, and a name that is taken gets a number. */
export class Repository {
  private readonly rules = new Map<string, TextMateRule>();
  private readonly names = new Map<string, string>();
  private readonly uses = new Map<string, number>();
  private readonly pending: (() => void)[] = [];

  /** Returns an `include` of the rule. */
  add(name: string, rule: TextMateRule): TextMateRule {
    return this.include(name, JSON.stringify(rule), (unique) => this.rules.set(unique, rule));
  }

  /** For a rule that may include itself. `finish` builds it. */
  later(name: string, key: string, build: () => TextMateRule): TextMateRule {
    return this.include(name, key, (unique) => {
      this.rules.set(unique, {});
      this.pending.push(() => this.rules.set(unique, build()));
    });
  }

  finish(): void {
    for (const build of this.pending) build();
  }

  entries(): Record<string, TextMateRule> {
    return Object.fromEntries(this.rules);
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
      this.names.set(key, unique);
      define(unique);
    }
    return { include: `#${unique}` };
  }
}
