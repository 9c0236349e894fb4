import { BitMatrix } from '../collections/bit-matrix';
import { closeOverEdges } from '../collections/digraph';
import { groupPairs } from '../collections/groups';
import type { SymbolId } from './grammar';
import { addTokens, COMPLETE, rhsOf, type Item, type Shape } from './shape';

/** By symbol: the tokens that its text can start with. Unreachable symbols have theirs too. */
export function firstSets(shape: Shape): BitMatrix {
  const first = new BitMatrix(shape.symbolCount, shape.terminalCount);
  for (let terminal = 0; terminal < shape.terminalCount; terminal++)
    addTokens(shape, first, terminal, terminal);
  const from: number[] = [];
  const to: number[] = [];
  for (let production = 0; production < shape.productionCount; production++) {
    if (!shape.useful[production] && !rhsOf(shape, production).every((symbol) => shape.productive[symbol]))
      continue;
    for (
      let item = shape.firstItem[production], symbol;
      (symbol = shape.itemSymbol[item]) !== COMPLETE;
      item++
    ) {
      from.push(shape.lhs[production]);
      to.push(symbol);
      if (!shape.nullable[symbol]) break;
    }
  }
  closeOverEdges(first, groupPairs(shape.symbolCount, from, to));
  return first;
}

/** What the symbols from each item's dot to the end of its production can be. */
export interface ItemSuffixes {
  /** By item: the tokens that they can start with. */
  readonly first: BitMatrix;
  /** By item: they can be empty. */
  readonly nullable: Uint8Array;
}

export function itemSuffixes(shape: Shape, symbolFirst = firstSets(shape)): ItemSuffixes {
  const first = new BitMatrix(shape.itemSymbol.length, shape.terminalCount);
  const nullable = new Uint8Array(shape.itemSymbol.length);
  for (let item = shape.itemSymbol.length - 1; item >= 0; item--) {
    const symbol = shape.itemSymbol[item];
    if (symbol === COMPLETE) {
      nullable[item] = 1;
      continue;
    }
    first.unite(item, symbolFirst, symbol);
    if (!shape.nullable[symbol]) continue;
    first.unite(item, first, item + 1);
    nullable[item] = nullable[item + 1];
  }
  return { first, nullable };
}

/** By symbol: the tokens that can come right after it in a sentence. */
export function followSets(shape: Shape, suffixes = itemSuffixes(shape)): BitMatrix {
  const follow = new BitMatrix(shape.symbolCount, shape.terminalCount);
  const from: number[] = [];
  const to: number[] = [];
  const add = (followed: SymbolId, item: Item) => {
    follow.unite(followed, suffixes.first, item + 1);
    if (!suffixes.nullable[item + 1]) return;
    from.push(followed);
    to.push(shape.lhs[shape.itemProduction[item]]);
  };
  shape.itemSymbol.forEach((symbol, item) => {
    if (symbol === COMPLETE || !shape.useful[shape.itemProduction[item]]) return;
    add(symbol, item);
    shape.members[symbol]?.forEach((member) => add(member, item));
  });
  closeOverEdges(follow, groupPairs(shape.symbolCount, from, to));
  return follow;
}
