import { componentsOf } from '../../collections/components';
import { group, groupPairs } from '../../collections/groups';
import type { Grammar, ProductionId, SymbolId } from '../grammar';
import type { Shape } from '../shape';

/** Nonterminals that name one another only last in a production, so nothing is reduced before the list ends. */
export interface RightRecursiveList {
  readonly nonterminals: readonly SymbolId[];
  /** The productions that go on. */
  readonly loops: readonly ProductionId[];
  /** The productions that end the list. */
  readonly exits: readonly ProductionId[];
  /** For a list of one nonterminal: the most stack entries that an element leaves. */
  readonly entriesPerElement: number | undefined;
}

/**
 * Prefix operators and nested statements are right-recursive too, but their depth is that of the nesting.
 * A list differs in how it ends: with nothing, with one more element, or with tokens alone.
 */
export function rightRecursiveLists({ productions, symbols }: Grammar, shape: Shape): RightRecursiveList[] {
  const written = (id: ProductionId) =>
    productions[id].rhs.filter((symbol) => symbols[symbol].role !== 'midrule');
  const lastSymbols = productions.map(
    ({ rhs }) => rhs.findLast((symbol) => symbols[symbol].role !== 'midrule') ?? 0,
  );
  const useful = shape.productionsOf.values;
  const owners = useful.map((id) => shape.lhs[id]);
  const lasts = useful.map((id) => lastSymbols[id]);
  const { count, componentOf, members, isCyclic } = componentsOf(
    groupPairs(shape.symbolCount, owners, lasts),
  );
  const lists: RightRecursiveList[] = [];
  for (let component = 0; component < count; component++) {
    if (!isCyclic[component]) continue;
    const isMember = (symbol: SymbolId) => componentOf[symbol] === component;
    const nonterminals = [...group(members, component)];
    const own = nonterminals.flatMap((symbol) => [...group(shape.productionsOf, symbol)]);
    if (own.some((id) => written(id).slice(0, -1).some(isMember))) continue;
    const loops = own.filter((id) => isMember(lastSymbols[id]));
    const exits = own.filter((id) => !isMember(lastSymbols[id]));
    const elements = new Set(loops.flatMap((id) => written(id).slice(0, -1)));
    const endsAsList =
      exits.map(written).some((rhs) => rhs.length === 0 || elements.has(rhs[0])) ||
      exits.every((id) => written(id).every((symbol) => symbol < shape.terminalCount));
    if (elements.size === 0 || !endsAsList) continue;
    const longest = loops.reduce((max, id) => Math.max(max, productions[id].rhs.findLastIndex(isMember)), 0);
    const entriesPerElement = nonterminals.length === 1 ? longest : undefined;
    lists.push({ nonterminals, loops, exits, entriesPerElement });
  }
  return lists;
}

/**
 * By looping production: the order of its symbols that makes the list left-recursive and keeps its language.
 * `(x)*` is the same from either end, and `(x s)* x` is `x (s x)*` when every x can have every s.
 */
export function leftRecursiveOrders(
  { productions }: Grammar,
  { nonterminals, loops, exits }: RightRecursiveList,
): Map<ProductionId, number[]> | undefined {
  if (nonterminals.length > 1) return undefined;
  const endings = exits.map((id) => productions[id].rhs);
  const orders = new Map<ProductionId, number[]>();
  const [separators, pairs] = [new Set<string>(), new Set<string>()];
  for (const id of loops) {
    const { rhs } = productions[id];
    const element = endings.filter((ending) => ending.every((symbol, at) => symbol === rhs[at]));
    if (element.length !== 1 || rhs.at(-1) !== nonterminals[0]) return undefined;
    const { length } = element[0];
    separators.add(rhs.slice(length).join());
    pairs.add(rhs.join());
    const places = rhs.map((_, at) => at);
    orders.set(id, [rhs.length - 1, ...places.slice(length, -1), ...places.slice(0, length)]);
  }
  return pairs.size === endings.length * separators.size ? orders : undefined;
}
