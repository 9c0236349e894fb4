import { cheapestTexts, costOfProduction, type Cheapest } from '../cheapest';
import { END_OF_INPUT, type Grammar, type ProductionId, type SymbolId } from '../grammar';
import { COMPLETE, completeItem, shapeOf, type Item, type Shape } from '../shape';
import { wholeCost, type CostModel, type RecoveryAnnotations } from './prices';

/** What it costs to invent each symbol, and the cheapest way to do it. Of equal costs, the shortest. */
export class RecoveryCosts {
  /** By symbol. */
  readonly cost: Float64Array;
  private readonly shortest: Cheapest;
  private readonly whole: Float64Array;
  /** By item: the symbols from its dot on. */
  private restCosts: Float64Array | undefined;

  constructor(
    readonly grammar: Grammar,
    readonly shape: Shape,
    readonly annotations: RecoveryAnnotations,
    model: CostModel,
  ) {
    const whole = (this.whole = Float64Array.from(grammar.symbols, (_, id) =>
      wholeCost(grammar, annotations, model, id),
    ));
    const { priced, ownCost, ownLength } = this.pricedShape();
    const { cost } = cheapestTexts(
      priced,
      (token) => whole[token],
      (id) => ownCost[id],
    );
    this.cost = cost;
    const isCheapest = (id: ProductionId) => {
      const price = costOfProduction(priced, id, cost, ownCost[id]);
      return price < Infinity && price === cost[priced.lhs[id]];
    };
    this.shortest = cheapestTexts(
      priced,
      () => 1,
      (id) => (isCheapest(id) ? ownLength[id] : Infinity),
    );
  }

  /** The cost of the symbol after the dot, in that place. The end of input that closes a sentence is always there. */
  costAt(item: Item): number {
    const { itemSymbol, itemProduction, lhs, terminalCount } = this.shape;
    if (itemSymbol[item] === END_OF_INPUT && lhs[itemProduction[item]] === terminalCount) return 0;
    return this.annotations.occurrences.get(item) ?? this.cost[itemSymbol[item]];
  }

  /** How many symbols `inventAt` gives. */
  lengthAt(item: Item): number {
    return this.annotations.occurrences.has(item) ? 1 : this.shortest.cost[this.shape.itemSymbol[item]];
  }

  productionCost(production: ProductionId): number {
    return this.annotations.productions.get(production) ?? 0;
  }

  /** The cost of all that follows the dot. A production that the input has completed costs nothing. */
  costToFinish(item: Item): number {
    const { itemSymbol, itemProduction } = this.shape;
    if (itemSymbol[item] === COMPLETE) return 0;
    return this.productionCost(itemProduction[item]) + (this.restCosts ??= this.sumRests())[item];
  }

  private sumRests(): Float64Array {
    const { itemSymbol } = this.shape;
    const sums = new Float64Array(itemSymbol.length);
    for (let item = sums.length - 1; item >= 0; item--)
      if (itemSymbol[item] !== COMPLETE) sums[item] = this.costAt(item) + sums[item + 1];
    return sums;
  }

  /** Tokens, and nonterminals that are invented whole. Cut off at `max`, since they can be exponentially many. */
  invent(symbol: SymbolId, max: number): SymbolId[] {
    const { shape, shortest } = this;
    const invented: SymbolId[] = [];
    // A complemented symbol is one whose occurrence has a cost of its own.
    const stack = this.cost[symbol] < Infinity ? [symbol] : [];
    for (let next; invented.length < max && (next = stack.pop()) !== undefined;) {
      const production = next < 0 ? -1 : shortest.production[next];
      if (production < 0 || production >= shape.productionCount)
        invented.push(this.standIn(next < 0 ? ~next : next));
      else if (shortest.cost[next] > 0) {
        for (let item = completeItem(shape, production) - 1; item >= shape.firstItem[production]; item--)
          stack.push(
            this.annotations.occurrences.has(item) ? ~shape.itemSymbol[item] : shape.itemSymbol[item],
          );
      }
    }
    return invented;
  }

  inventAt(item: Item, max: number): SymbolId[] {
    const symbol = this.shape.itemSymbol[item];
    return this.annotations.occurrences.has(item) ? [this.standIn(symbol)] : this.invent(symbol, max);
  }

  /** For a class of tokens, its cheapest member. */
  private standIn(symbol: SymbolId): SymbolId {
    const members = this.shape.members[symbol] ?? [];
    return members.reduce(
      (best, member) => (this.whole[member] < this.whole[best] ? member : best),
      members.at(0) ?? symbol,
    );
  }

  /**
   * The annotations as plain costs of productions: an occurrence with a cost leaves its production, and a
   * nonterminal that can be invented whole gains an empty one.
   */
  private pricedShape() {
    const { grammar, shape, annotations, whole } = this;
    const ownCost = grammar.productions.map((_, id) => this.productionCost(id));
    const ownLength = ownCost.map(() => 0);
    for (const [item, cost] of annotations.occurrences) {
      ownCost[shape.itemProduction[item]] += cost;
      ownLength[shape.itemProduction[item]]++;
    }
    const productions = grammar.productions.map((production, id) => {
      const isLeft = (_: SymbolId, at: number) => !annotations.occurrences.has(shape.firstItem[id] + at);
      return ownLength[id] === 0 ? production : { ...production, rhs: production.rhs.filter(isLeft) };
    });
    for (let lhs = shape.terminalCount; lhs < shape.symbolCount; lhs++) {
      if (whole[lhs] === Infinity) continue;
      productions.push({ ...productions[0], lhs, rhs: [] });
      ownCost.push(whole[lhs]);
      ownLength.push(1);
    }
    const isSame = annotations.occurrences.size === 0 && productions.length === shape.productionCount;
    return { priced: isSame ? shape : shapeOf({ ...grammar, productions }), ownCost, ownLength };
  }
}
