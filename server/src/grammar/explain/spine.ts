import { BestFirst, pathTo } from '../../collections/best-first';
import type { SymbolId } from '../grammar';
import { successor, type StateId } from '../lr/automaton';
import type { LookaheadFlow } from '../lr/lookahead-flow';
import { completeItem, dotOf, rhsOf, type Item } from '../shape';
import { CHOICE, leaf, withChoiceFirst, type Derivation } from './derivation';
import type { LeftCorners } from './left-corners';
import type { Route } from './routes';

/** Builds the tree of a whole sentence around one production, given the parser's route to it. */
export class Spines {
  /** Items looked at so far. */
  steps = 0;

  constructor(
    private readonly flow: LookaheadFlow,
    private readonly corners: LeftCorners,
  ) {}

  /** The items of a state whose dot stands before the symbol. */
  itemsBefore(state: StateId, symbol: SymbolId): Item[] {
    const target = successor(this.flow.lalr, state, symbol);
    const items: Item[] = [];
    if (target >= 0) for (const item of this.flow.kernel(target)) items.push(item - 1);
    this.steps += items.length;
    return items;
  }

  /** The parser reduces at the end of the route. With a token, the route must let that token follow. */
  reducing(route: Route, production: number, token?: SymbolId): Derivation {
    const { shape } = this.flow;
    const children = [...Array.from(rhsOf(shape, production), leaf), CHOICE];
    const before = route.slice(0, route.length - children.length + 1);
    return this.enclose({ symbol: shape.lhs[production], production, children }, before, token);
  }

  /** The parser shifts `token` as `symbol` at the end of the route. */
  shifting(route: Route, symbol: SymbolId, token: SymbolId): Derivation {
    return this.climb(withChoiceFirst(leaf(token)), symbol, route);
  }

  /** The smallest sentence in which `inner` starts at the end of the route, and `token` comes after it. */
  enclose(inner: Derivation, route: Route, token?: SymbolId): Derivation {
    return this.climb([inner], inner.symbol, route, token);
  }

  private climb(inner: Derivation[], symbol: SymbolId, route: Route, token?: SymbolId): Derivation {
    const { shape } = this.flow;
    const { first, nullable } = this.corners.suffixes;
    const search = new BestFirst<{ symbol: SymbolId; position: number; wanted?: SymbolId; item: Item }>();
    search.add('', { symbol, position: route.length - 1, wanted: token, item: -1 }, undefined, 0);
    for (let visit; (visit = search.take());) {
      const { symbol: done, position, wanted } = visit.node;
      if (done === shape.terminalCount) {
        const path = pathTo(visit);
        return path
          .slice(1)
          .reduce((nodes, { item }, at) => [this.around(nodes, item, path[at].wanted)], inner)[0];
      }
      for (const item of this.itemsBefore(route[position], done)) {
        const isSupplied = wanted === undefined || first.has(item + 1, wanted);
        if (!isSupplied && !nullable[item + 1]) continue;
        const production = shape.itemProduction[item];
        const parent = {
          symbol: shape.lhs[production],
          position: position - dotOf(shape, item),
          wanted: isSupplied ? undefined : wanted,
          item,
        };
        const leavesAdded = isSupplied ? completeItem(shape, production) - item - 1 : 0;
        search.add(`${parent.symbol} ${parent.position} ${isSupplied}`, parent, visit, leavesAdded + 0.1);
      }
    }
    throw new Error('The route does not lead to this item.');
  }

  /** The item's production with `inner` at its dot. What follows starts with `token`, or else is empty. */
  private around(inner: readonly Derivation[], item: Item, token: SymbolId | undefined): Derivation {
    const { corners } = this;
    const { shape } = this.flow;
    const production = shape.itemProduction[item];
    const rhs = Array.from(rhsOf(shape, production));
    const dot = dotOf(shape, item);
    let wanted = token;
    const after = rhs.slice(dot + 1).map((symbol) => {
      if (wanted === undefined) return leaf(symbol);
      if (!corners.all.has(symbol, wanted)) return corners.erased(symbol);
      const started = corners.startingWith(symbol, wanted, corners.all);
      wanted = undefined;
      return started;
    });
    const children = [...rhs.slice(0, dot).map(leaf), ...inner, ...after];
    return { symbol: shape.lhs[production], production, children };
  }
}
