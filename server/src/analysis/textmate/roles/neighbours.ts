import { BitMatrix } from '../../../collections/bit-matrix';
import { closeOverEdges } from '../../../collections/digraph';
import { groupPairs } from '../../../collections/groups';
import type { SymbolId } from '../../../grammar/grammar';
import type { Outline, Rule } from './outline';

/** The terminals that can stand on one side of each symbol of each rule. */
export class Neighbours {
  private readonly sets: BitMatrix;
  private readonly firstRows = new Map<Rule, number>();

  /** `isSeam` tells the places between two items of a list, by the position of the second. */
  constructor(
    private readonly outline: Outline,
    private readonly side: 'before' | 'after',
    isSeam: (rule: Rule, at: number) => boolean = () => false,
  ) {
    const { rules, rulesOf, nullable, grammar } = outline;
    // A symbol has a row for the terminals at its own edge, and one for those beside it. A place
    // has one for those of its own rule, and one for all.
    const beside = (symbol: SymbolId) => grammar.symbols.length + symbol;
    let rows = 2 * grammar.symbols.length;
    const [from, to]: number[][] = [[], []];
    const include = (row: number, other: number) => void (from.push(row), to.push(other));
    for (const rule of rules) {
      const { lhs, rhs } = rule;
      const first = rows;
      this.firstRows.set(rule, first);
      rows += 2 * rhs.length;
      const step = side === 'after' ? 1 : -1;
      for (const symbol of step > 0 ? rhs : rhs.toReversed()) {
        include(lhs, symbol);
        if (!nullable.has(symbol)) break;
      }
      rhs.forEach((symbol, at) => {
        const [own, next] = [first + 2 * at, at + step];
        include(beside(symbol), own + 1);
        include(own + 1, own);
        if (next < 0 || next === rhs.length) return include(own + 1, beside(lhs));
        if (isSeam(rule, Math.max(at, next))) return;
        include(own, rhs[next]);
        if (nullable.has(rhs[next])) for (const row of [own, own + 1]) include(row, row + 2 * step);
      });
    }
    this.sets = new BitMatrix(rows, grammar.terminalCount);
    for (let id = 0; id < grammar.terminalCount; id++) if (!rulesOf.has(id)) this.sets.add(id, id);
    closeOverEdges(this.sets, groupPairs(rows, from, to));
  }

  /** What a symbol can start with, for the side `after`. For the other, what it can end with. */
  edgeOf(symbol: SymbolId): SymbolId[] {
    return this.sets.members(symbol);
  }

  /** Those that the rule's own symbols give. */
  inRule(rule: Rule, at: number): SymbolId[] {
    return this.sets.members(this.rowOf(rule, at));
  }

  all(rule: Rule, at: number): SymbolId[] {
    return this.sets.members(this.rowOf(rule, at) + 1);
  }

  has(rule: Rule, at: number, terminal: SymbolId): boolean {
    return this.sets.has(this.rowOf(rule, at) + 1, terminal);
  }

  /** Whether all of the rule on this side can be empty. */
  isOpen({ rhs }: Rule, at: number): boolean {
    const rest = this.side === 'after' ? rhs.slice(at + 1) : rhs.slice(0, at);
    return rest.every((id) => this.outline.nullable.has(id));
  }

  private rowOf(rule: Rule, at: number): number {
    return (this.firstRows.get(rule) ?? 0) + 2 * at;
  }
}
