import type { ProductionId, SymbolId } from '../grammar';
import { COMPLETE, dotOf, rhsOf, type Item } from '../shape';
import { CHOICE, leaf, withChoiceFirst, type Derivation } from './derivation';
import type { LeftCorners } from './left-corners';

/** One step in building one of an example's two trees. */
export type Move =
  /** Opens the item's production, with the symbols before the dot on the parser's stack. */
  | { readonly kind: 'start'; readonly item: Item }
  /** Puts the finished tree at the dot of a production that started on the stack. */
  | { readonly kind: 'climb'; readonly item: Item }
  /** Reads a left corner of the next symbol. */
  | { readonly kind: 'read'; readonly corner: SymbolId }
  /** Puts the corner at the dot of a production that starts with it. */
  | { readonly kind: 'grow'; readonly item: Item }
  /** The corner has grown into the next symbol. */
  | { readonly kind: 'finish' }
  /** The next symbol is empty. */
  | { readonly kind: 'erase' };

interface OpenProduction {
  readonly production: ProductionId;
  readonly children: Derivation[];
  /** The item whose dot stands before the symbols that it still lacks. */
  next: Item;
  /** The corner that is growing into the first of them. */
  corner?: Derivation[];
}

/** The tree that the moves build. `opening` is the tree of the first corner read, which starts with the token. */
export function replay(corners: LeftCorners, moves: readonly Move[], opening: Derivation): Derivation {
  const { shape } = corners;
  const open: OpenProduction[] = [];
  let finished = opening;
  let isChoicePlaced = false;
  let isOpened = false;
  const closeFinished = () => {
    for (let top; (top = open.at(-1)) && shape.itemSymbol[top.next] === COMPLETE;) {
      finished = { symbol: shape.lhs[top.production], production: top.production, children: top.children };
      open.pop();
      if (open.length > 0) open[open.length - 1].corner = [finished];
    }
  };
  const begin = (item: Item, before: typeof leaf, atDot: Derivation[], taken: number) => {
    const production = shape.itemProduction[item];
    const dot = dotOf(shape, item);
    const children = [...Array.from(rhsOf(shape, production).subarray(0, dot), before), ...atDot];
    open.push({ production, children, next: item + taken });
  };
  for (const move of moves) {
    const top = open[open.length - 1];
    switch (move.kind) {
      case 'start':
        isChoicePlaced = shape.itemSymbol[move.item] < 0;
        begin(move.item, leaf, isChoicePlaced ? [CHOICE] : [], 0);
        break;
      case 'climb':
        begin(move.item, leaf, [finished], 1);
        break;
      case 'read':
        top.corner = isOpened ? [leaf(move.corner)] : isChoicePlaced ? [opening] : withChoiceFirst(opening);
        isOpened = true;
        break;
      case 'grow':
        begin(move.item, (symbol) => corners.erased(symbol), top.corner ?? [], 1);
        break;
      case 'finish':
        top.children.push(...(top.corner ?? []));
        top.next++;
        break;
      case 'erase':
        top.children.push(corners.erased(shape.itemSymbol[top.next++]));
    }
    closeFinished();
  }
  return finished;
}
