import { append } from '../collections/append';
import type { BitMatrix } from '../collections/bit-matrix';
import { group, groupIndices, groupPairs, type Groups } from '../collections/groups';
import type { Owner } from '../collections/memo';
import { sameElements } from '../collections/same';
import type { Grammar, ProductionId, SymbolId } from './grammar';

/** A production with a dot in it, as an index into `Shape.itemSymbol`. Moving the dot adds 1. */
export type Item = number;

/** The `itemSymbol` of an item whose dot is at the end. */
export const COMPLETE = -1;

/**
 * The rules of a grammar as numbers, without names, positions or precedence. Automata are built from
 * this alone. Useless productions keep their numbers but are in no list, as if removed. Under
 * `keepsUnproductiveRules`, `reachable` and `useful` take every symbol for productive.
 */
export interface Shape extends Owner {
  readonly terminalCount: number;
  readonly symbolCount: number;
  readonly productionCount: number;
  /** The symbol after each item's dot. */
  readonly itemSymbol: Int32Array;
  readonly itemProduction: Int32Array;
  /** Each production's item with the dot at the start, and one entry past the last. */
  readonly firstItem: Int32Array;
  readonly lhs: Int32Array;
  /** The useful productions of each symbol. */
  readonly productionsOf: Groups;
  /** By symbol: the items that have it after the dot. */
  readonly uses: Groups;
  /** The terminals that a class of terminals stands for. */
  readonly members: readonly (readonly SymbolId[] | undefined)[];
  readonly keepsUnproductiveRules: boolean;
  /** By symbol: it derives the empty text. */
  readonly nullable: Uint8Array;
  /** By symbol: it derives some text. */
  readonly productive: Uint8Array;
  /** By symbol: it is in some sentence's derivation. */
  readonly reachable: Uint8Array;
  /** By production: it is in some sentence's derivation. */
  readonly useful: Uint8Array;
}

/** Gives `earlier` itself if the rules are the same, so that all that was worked out for it still applies. */
export function shapeOf(
  grammar: Pick<Grammar, 'symbols' | 'terminalCount' | 'productions'> & Partial<Pick<Grammar, 'policy'>>,
  earlier?: Shape,
): Shape {
  const { terminalCount, productions } = grammar;
  const symbolCount = grammar.symbols.length;
  const firstItem = new Int32Array(productions.length + 1);
  productions.forEach(({ rhs }, id) => (firstItem[id + 1] = firstItem[id] + rhs.length + 1));
  const itemSymbol = new Int32Array(firstItem[productions.length]).fill(COMPLETE);
  const itemProduction = new Int32Array(itemSymbol.length);
  const lhs = new Int32Array(productions.length);
  productions.forEach((production, id) => {
    let item = firstItem[id];
    for (const symbol of production.rhs) {
      itemSymbol[item] = symbol;
      itemProduction[item++] = id;
    }
    itemProduction[item] = id;
    lhs[id] = production.lhs;
  });
  const rules = {
    terminalCount,
    symbolCount,
    productionCount: productions.length,
    itemSymbol,
    itemProduction,
    firstItem,
    lhs,
    members: grammar.symbols.map((symbol) => symbol.members),
    keepsUnproductiveRules: grammar.policy?.keepsUnproductiveRules ?? false,
  };
  if (earlier && areSameRules(rules, earlier)) return earlier;
  // The complete items go in a group of their own, after those of the symbols.
  const keys = itemSymbol.map((symbol) => (symbol === COMPLETE ? symbolCount : symbol));
  const uses = groupIndices(symbolCount + 1, keys);
  const productive = symbolsDeriving(rules, uses, terminalCount);
  const nullable = symbolsDeriving(rules, uses, 0);
  const takenForProductive = rules.keepsUnproductiveRules ? productive.map(() => 1) : productive;
  const { reachable, useful } = findUseful(rules, takenForProductive);
  const usefulIds = lhs.map((_, id) => id).filter((id) => useful[id]);
  const owners = usefulIds.map((id) => lhs[id]);
  const productionsOf = groupPairs(symbolCount, owners, usefulIds);
  return { ...rules, productionsOf, uses, nullable, productive, reachable, useful, results: new Map() };
}

type Rules = Omit<
  Shape,
  'productionsOf' | 'uses' | 'nullable' | 'productive' | 'reachable' | 'useful' | 'results'
>;

function areSameRules(a: Rules, b: Rules): boolean {
  return (
    a.terminalCount === b.terminalCount &&
    a.symbolCount === b.symbolCount &&
    a.keepsUnproductiveRules === b.keepsUnproductiveRules &&
    sameElements(a.itemSymbol, b.itemSymbol) &&
    sameElements(a.lhs, b.lhs) &&
    a.members.every((members, symbol) => members?.join() === b.members[symbol]?.join())
  );
}

export function rhsOf(shape: Rules, production: ProductionId): Int32Array {
  return shape.itemSymbol.subarray(shape.firstItem[production], shape.firstItem[production + 1] - 1);
}

export function rhsLength(shape: Rules, production: ProductionId): number {
  return shape.firstItem[production + 1] - shape.firstItem[production] - 1;
}

/** How many symbols stand before the item's dot. */
export function dotOf(shape: Rules, item: Item): number {
  return item - shape.firstItem[shape.itemProduction[item]];
}

export function completeItem(shape: Rules, production: ProductionId): Item {
  return shape.firstItem[production + 1] - 1;
}

/** Adds the tokens that `terminal` matches to a set of terminals. */
export function addTokens(shape: Shape, sets: BitMatrix, row: number, terminal: SymbolId): void {
  const members = shape.members[terminal];
  if (members) for (const member of members) sets.add(row, member);
  else sets.add(row, terminal);
}

export function matchesToken(shape: Shape, symbol: SymbolId, token: SymbolId): boolean {
  return symbol === token || (symbol >= 0 && (shape.members[symbol]?.includes(token) ?? false));
}

/** The symbols that derive a string of the first `givenCount` symbols. Each item is looked at once. */
function symbolsDeriving(rules: Rules, uses: Groups, givenCount: number): Uint8Array {
  const derives = new Uint8Array(rules.symbolCount);
  const missing = rules.lhs.map((_, id) => rhsLength(rules, id));
  const found: SymbolId[] = [];
  const mark = (symbol: SymbolId) => {
    if (!derives[symbol]) found.push(symbol);
    derives[symbol] = 1;
  };
  for (let symbol = 0; symbol < givenCount; symbol++) mark(symbol);
  missing.forEach((count, id) => count === 0 && mark(rules.lhs[id]));
  for (const symbol of found) {
    for (let at = uses.starts[symbol]; at < uses.starts[symbol + 1]; at++) {
      const id = rules.itemProduction[uses.values[at]];
      if (--missing[id] === 0) mark(rules.lhs[id]);
    }
  }
  return derives;
}

function findUseful(rules: Rules, productive: Uint8Array): Pick<Shape, 'reachable' | 'useful'> {
  const reachable = new Uint8Array(rules.symbolCount);
  const useful = new Uint8Array(rules.productionCount);
  const allProductionsOf = groupIndices(rules.symbolCount, rules.lhs);
  const { itemSymbol, terminalCount: accept } = rules;
  const found = productive[accept] ? [accept] : [];
  reachable[accept] = productive[accept];
  for (const symbol of found) {
    append(found, rules.members[symbol] ?? []);
    reachable[symbol] = 1;
    for (const id of group(allProductionsOf, symbol)) {
      let item = rules.firstItem[id];
      while (itemSymbol[item] !== COMPLETE && productive[itemSymbol[item]]) item++;
      if (itemSymbol[item] !== COMPLETE) continue;
      useful[id] = 1;
      for (item = rules.firstItem[id]; itemSymbol[item] !== COMPLETE; item++) {
        if (!reachable[itemSymbol[item]]) found.push(itemSymbol[item]);
        reachable[itemSymbol[item]] = 1;
      }
    }
  }
  return { reachable, useful };
}
