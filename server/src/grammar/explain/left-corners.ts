import { append } from '../../collections/append';
import { BestFirst, pathTo } from '../../collections/best-first';
import { BitMatrix } from '../../collections/bit-matrix';
import { closeOverEdges } from '../../collections/digraph';
import { group, groupPairs, type Groups } from '../../collections/groups';
import { cheapestTexts, type Cheapest } from '../cheapest';
import { firstSets, followSets, itemSuffixes, type ItemSuffixes } from '../first-follow';
import type { SymbolId } from '../grammar';
import { COMPLETE, completeItem, dotOf, matchesToken, rhsOf, type Item, type Shape } from '../shape';
import { leaf, type Derivation } from './derivation';

/**
 * How a symbol's text can begin. A left corner of a symbol is the symbol itself, or a left corner of a
 * symbol that one of its productions starts with, perhaps after symbols that are empty. A direct corner
 * has no such empty symbols, so the parser reaches it without reducing.
 */
export class LeftCorners {
  readonly suffixes: ItemSuffixes;
  readonly follow: BitMatrix;
  /** By symbol: its left corners. */
  readonly all: BitMatrix;
  readonly direct: BitMatrix;
  /** By symbol: the items that have it after the dot, and only nullable symbols before. */
  readonly uses: Groups;
  /** The cost of a symbol is how many nodes `erased` would have. */
  readonly empty: Cheapest;
  private readonly erasures = new Map<SymbolId, Derivation>();

  constructor(readonly shape: Shape) {
    const first = firstSets(shape);
    this.suffixes = itemSuffixes(shape, first);
    this.follow = followSets(shape, first);
    this.empty = cheapestTexts(
      shape,
      () => Infinity,
      () => 1,
    );
    const corners: SymbolId[] = [];
    const items: Item[] = [];
    for (const production of shape.productionsOf.values) {
      for (let item = shape.firstItem[production]; shape.itemSymbol[item] !== COMPLETE; item++) {
        const symbol = shape.itemSymbol[item];
        for (const corner of [symbol, ...(shape.members[symbol] ?? [])]) {
          corners.push(corner);
          items.push(item);
        }
        if (!shape.nullable[symbol]) break;
      }
    }
    this.uses = groupPairs(shape.symbolCount, corners, items);
    this.all = this.closedOver(items);
    this.direct = this.closedOver(items.filter((item) => dotOf(shape, item) === 0));
  }

  /** The smallest derivation of the empty text from a nullable symbol. */
  erased(symbol: SymbolId): Derivation {
    const { shape, empty, erasures } = this;
    // Each symbol's tree is made once, after its parts, so that neither size nor depth matters here.
    for (const pending = [symbol]; pending.length > 0;) {
      const next = pending[pending.length - 1];
      const production = empty.production[next];
      const parts = Array.from(rhsOf(shape, production));
      const children = parts.flatMap((part) => erasures.get(part) ?? []);
      if (children.length < parts.length)
        append(pending, new Set(parts.filter((part) => !erasures.has(part))));
      else {
        if (!erasures.has(next)) erasures.set(next, { symbol: next, production, children });
        pending.pop();
      }
    }
    return erasures.get(symbol) ?? leaf(symbol);
  }

  /** The derivation of `symbol` with the fewest leaves whose first leaf is `token`, one of its corners. */
  startingWith(symbol: SymbolId, token: SymbolId, corners: BitMatrix): Derivation {
    const { shape } = this;
    const search = new BestFirst<{ corner: SymbolId; item: Item }>();
    search.add(token, { corner: token, item: -1 }, undefined, 0);
    for (let visit; (visit = search.take());) {
      if (matchesToken(shape, symbol, visit.node.corner)) {
        return pathTo(visit)
          .slice(1)
          .reduce((inner, { item }) => this.around(inner, item), leaf(token));
      }
      for (const item of group(this.uses, visit.node.corner)) {
        const production = shape.itemProduction[item];
        const corner = shape.lhs[production];
        if (!corners.has(symbol, corner) || (corners === this.direct && dotOf(shape, item) > 0)) continue;
        search.add(corner, { corner, item }, visit, completeItem(shape, production) - item - 0.9);
      }
    }
    throw new Error('The token is no left corner of the symbol.');
  }

  /** The item's production, with `inner` at the dot, nothing before it and leaves after it. */
  private around(inner: Derivation, item: Item): Derivation {
    const production = this.shape.itemProduction[item];
    const dot = dotOf(this.shape, item);
    const children = Array.from(rhsOf(this.shape, production), (symbol, position) =>
      position < dot ? this.erased(symbol) : position === dot ? inner : leaf(symbol),
    );
    return { symbol: this.shape.lhs[production], production, children };
  }

  private closedOver(items: readonly Item[]): BitMatrix {
    const { symbolCount, members, lhs, itemProduction, itemSymbol } = this.shape;
    const corners = new BitMatrix(symbolCount, symbolCount);
    for (let symbol = 0; symbol < symbolCount; symbol++) {
      for (const corner of [symbol, ...(members[symbol] ?? [])]) corners.add(symbol, corner);
    }
    const owners = items.map((item) => lhs[itemProduction[item]]);
    const firsts = items.map((item) => itemSymbol[item]);
    closeOverEdges(corners, groupPairs(symbolCount, owners, firsts));
    return corners;
  }
}
