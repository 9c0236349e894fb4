import { append } from '../collections/append';
import { MinHeap } from '../collections/min-heap';
import type { ProductionId, SymbolId } from './grammar';
import { rhsLength, rhsOf, type Shape } from './shape';

export interface Cheapest {
  /** By symbol: the cost of its cheapest text, or Infinity if it has none. */
  readonly cost: Float64Array;
  /** By nonterminal: the production that this text starts from, or -1. Following these never loops. */
  readonly production: Int32Array;
}

/** Knuth's generalization of Dijkstra's algorithm: a production is priced once all its symbols are. */
export function cheapestTexts(
  shape: Shape,
  tokenCost: (token: SymbolId) => number,
  productionCost: (production: ProductionId) => number = () => 0,
): Cheapest {
  const cost = new Float64Array(shape.symbolCount).fill(Infinity);
  const production = new Int32Array(shape.symbolCount).fill(-1);
  const { uses, itemProduction } = shape;
  const unpriced = shape.lhs.map((_, id) => rhsLength(shape, id));
  const queue = new MinHeap();
  const offer = (symbol: SymbolId, price: number, by: ProductionId) => {
    if (price >= cost[symbol]) return;
    cost[symbol] = price;
    production[symbol] = by;
    queue.push(symbol, price);
  };
  const price = (id: ProductionId) =>
    offer(shape.lhs[id], costOfProduction(shape, id, cost, productionCost(id)), id);
  for (let token = 0; token < shape.terminalCount; token++) offer(token, tokenCost(token), -1);
  unpriced.forEach((count, id) => count === 0 && price(id));
  const isFinal = new Uint8Array(shape.symbolCount);
  for (let symbol; (symbol = queue.pop()) !== undefined;) {
    if (isFinal[symbol]) continue;
    isFinal[symbol] = 1;
    for (let at = uses.starts[symbol]; at < uses.starts[symbol + 1]; at++)
      if (--unpriced[itemProduction[uses.values[at]]] === 0) price(itemProduction[uses.values[at]]);
  }
  return { cost, production };
}

/** A production's own cost, and those of its symbols. */
export function costOfProduction(
  { itemSymbol, firstItem }: Shape,
  id: ProductionId,
  cost: Float64Array,
  own: number,
): number {
  let sum = own;
  for (let item = firstItem[id]; item < firstItem[id + 1] - 1; item++) sum += cost[itemSymbol[item]];
  return sum;
}

/** The tokens of the symbols' cheapest texts, cut off at `max`: a small grammar's can be exponentially long. */
export function cheapestTokens(
  shape: Shape,
  { production, cost }: Cheapest,
  symbols: readonly SymbolId[],
  max: number,
): SymbolId[] {
  const tokens: SymbolId[] = [];
  const stack = symbols.toReversed();
  for (let symbol; tokens.length < max && (symbol = stack.pop()) !== undefined;) {
    if (production[symbol] < 0) tokens.push(shape.members[symbol]?.[0] ?? symbol);
    else if (cost[symbol] > 0 || !shape.nullable[symbol])
      append(stack, rhsOf(shape, production[symbol]).toReversed());
  }
  return tokens;
}
