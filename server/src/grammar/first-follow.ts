import { BitMatrix } from '../collections/bit-matrix';
import { closeOverEdges } from '../collections/digraph';
import { groupPairs } from '../collections/groups';
import type { SymbolId } from './grammar';
import { addTokens, COMPLETE, rhsOf, type Shape } from './shape';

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
    for (let item = shape.firstItem[production]; shape.itemSymbol[item] !== COMPLETE; item++) {
      const symbol = shape.itemSymbol[item];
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
export function followSets(shape: Shape, first = firstSets(shape)): BitMatrix {
  const { itemSymbol, firstItem } = shape;
  const follow = new BitMatrix(shape.symbolCount, shape.terminalCount);
  const from: number[] = [];
  const to: number[] = [];
  // After the symbol in hand stand nullable ones, which start with the tokens in `skipped`, and then `solid`.
  const skipped = new BitMatrix(1, shape.terminalCount);
  let hasSkipped = false;
  let solid = COMPLETE;
  const add = (followed: SymbolId, lhs: SymbolId) => {
    if (hasSkipped) follow.unite(followed, skipped, 0);
    if (solid !== COMPLETE) return void follow.unite(followed, first, solid);
    from.push(followed);
    to.push(lhs);
  };
  shape.lhs.forEach((lhs, production) => {
    if (!shape.useful[production]) return;
    hasSkipped = false;
    solid = COMPLETE;
    for (let item = firstItem[production + 1] - 2; item >= firstItem[production]; item--) {
      const symbol = itemSymbol[item];
      add(symbol, lhs);
      shape.members[symbol]?.forEach((member) => add(member, lhs));
      if (shape.nullable[symbol]) {
        if (!hasSkipped) skipped.clearRow(0);
        skipped.unite(0, first, symbol);
      } else solid = symbol;
      hasSkipped = shape.nullable[symbol] === 1;
    }
  });
  closeOverEdges(follow, groupPairs(shape.symbolCount, from, to));
  return follow;
}
