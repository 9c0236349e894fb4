import { append } from '../../collections/append';
import { group } from '../../collections/groups';
import { MinHeap } from '../../collections/min-heap';
import { cheapestTexts, costOfProduction, type Cheapest } from '../cheapest';
import { END_OF_INPUT, type ProductionId, type SymbolId } from '../grammar';
import type { ParseTable } from '../run/parse-table';
import { rhsOf, type Item } from '../shape';

export type TokenCost = (token: SymbolId) => number;

/** Picks the production for a nonterminal, given what the sentence costs so far. Nothing means the cheapest text. */
export type Chooser = (symbol: SymbolId, cost: number) => ProductionId | undefined;

/** A small grammar's shortest sentence can be exponentially long. */
export const MAX_SYMBOLS = 100_000;

/** Derives sentences from the rules alone. A parser that has resolved conflicts may reject them. */
export class Derivations {
  readonly cheapest: Cheapest;
  /** By symbol: the least cost of the rest of a sentence around it. */
  private readonly contextCost: Float64Array;
  /** By symbol: the item that it follows in that sentence. */
  private readonly contextItem: Int32Array;

  constructor(
    private readonly table: ParseTable,
    private readonly tokenCost: TokenCost,
  ) {
    const { shape, startSymbol } = table;
    const isInput = new Set(table.inputTokens);
    this.cheapest = cheapestTexts(shape, (token) => {
      const member = this.memberOf(token);
      return isInput.has(member) ? tokenCost(member) : Infinity;
    });
    const { cost } = this.cheapest;
    this.contextCost = new Float64Array(shape.symbolCount).fill(Infinity);
    this.contextItem = new Int32Array(shape.symbolCount).fill(-1);
    this.contextCost[startSymbol] = 0;
    const [queue, done] = [new MinHeap(), new Set<SymbolId>()];
    for (let symbol: SymbolId | undefined = startSymbol; symbol !== undefined; symbol = queue.pop()) {
      if (done.has(symbol)) continue;
      done.add(symbol);
      for (const production of group(shape.productionsOf, symbol)) {
        const total = this.sentenceCost(production);
        rhsOf(shape, production).forEach((inner, at) => {
          if (total === Infinity || done.has(inner) || total - cost[inner] >= this.contextCost[inner]) return;
          this.contextCost[inner] = total - cost[inner];
          this.contextItem[inner] = shape.firstItem[production] + at;
          queue.push(inner, this.contextCost[inner]);
        });
      }
    }
  }

  textCost(production: ProductionId): number {
    return costOfProduction(this.table.shape, production, this.cheapest.cost, 0);
  }

  /** The cost of the cheapest sentence that uses the production. Infinity if none does. */
  sentenceCost(production: ProductionId): number {
    return this.contextCost[this.table.shape.lhs[production]] + this.textCost(production);
  }

  /** The production in its cheapest context, which it must have. */
  through(production: ProductionId, choose: Chooser = () => undefined): SymbolId[] | undefined {
    const { shape } = this.table;
    const symbols = [...rhsOf(shape, production)];
    for (let item: Item = this.contextItem[shape.lhs[production]]; item >= 0;) {
      const outer = shape.itemProduction[item];
      symbols.unshift(...shape.itemSymbol.subarray(shape.firstItem[outer], item));
      append(symbols, [...shape.itemSymbol.subarray(item + 1, shape.firstItem[outer + 1] - 1)]);
      item = this.contextItem[shape.lhs[outer]];
    }
    return this.expand(symbols, choose);
  }

  /** Undefined if it grows too long. */
  expand(symbols: readonly SymbolId[], choose: Chooser): SymbolId[] | undefined {
    const { shape } = this.table;
    const { cost, production: cheapest } = this.cheapest;
    const tokens: SymbolId[] = [];
    const pending = symbols.toReversed();
    let total = symbols.reduce((sum, symbol) => sum + cost[symbol], 0);
    for (let symbol, count = 0; (symbol = pending.pop()) !== undefined; count++) {
      if (count > MAX_SYMBOLS) return undefined;
      if (symbol >= shape.terminalCount) {
        const production = choose(symbol, total) ?? cheapest[symbol];
        total += this.textCost(production) - cost[symbol];
        append(pending, rhsOf(shape, production).toReversed());
      } else if (symbol !== END_OF_INPUT) tokens.push(this.memberOf(symbol));
    }
    return tokens;
  }

  private memberOf(terminal: SymbolId): SymbolId {
    const members = this.table.shape.members[terminal] ?? [];
    return members.toSorted((a, b) => this.tokenCost(a) - this.tokenCost(b)).at(0) ?? terminal;
  }
}
