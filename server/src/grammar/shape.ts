import type { BitMatrix } from '../collections/bit-matrix';
import { groupIndices, type Groups } from '../collections/groups';
import type { Owner } from '../collections/memo';
import { sameElements } from '../collections/same';
import { zerosOf } from '../collections/zeros';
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
  readonly hasClasses: boolean;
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
export function shapeOf(grammar: Written, earlier?: Shape): Shape {
  const rules = rulesOf(grammar);
  if (earlier && areSameRules(rules, earlier)) return earlier;
  const { terminalCount, symbolCount, keepsUnproductiveRules } = rules;
  const uses = groupIndices(symbolCount, rules.itemSymbol);
  const productive = symbolsDeriving(rules, uses, terminalCount);
  const { reachable, useful } = findUseful(
    rules,
    keepsUnproductiveRules ? productive.map(() => 1) : productive,
  );
  // A spread would give each shape a hidden class of its own, and so undo the optimized code that reads it.
  return {
    terminalCount,
    symbolCount,
    productionCount: rules.productionCount,
    itemSymbol: rules.itemSymbol,
    itemProduction: rules.itemProduction,
    firstItem: rules.firstItem,
    lhs: rules.lhs,
    members: rules.members,
    hasClasses: rules.members.some(Boolean),
    keepsUnproductiveRules,
    productionsOf: groupIndices(symbolCount, usefulOwners(rules, useful)),
    uses,
    nullable: symbolsDeriving(rules, uses, 0),
    productive,
    reachable,
    useful,
    results: new Map(),
  };
}

type Written = Pick<Grammar, 'symbols' | 'terminalCount' | 'productions'> & Partial<Pick<Grammar, 'policy'>>;

type Rules = Omit<
  Shape,
  'hasClasses' | 'productionsOf' | 'uses' | 'nullable' | 'productive' | 'reachable' | 'useful' | 'results'
>;

function rulesOf({ symbols, terminalCount, productions, policy }: Written): Rules {
  const firstItem = firstItems(productions);
  const itemCount = firstItem[productions.length];
  const rules = {
    terminalCount,
    symbolCount: symbols.length,
    productionCount: productions.length,
    itemSymbol: new Int32Array(itemCount),
    itemProduction: new Int32Array(itemCount),
    firstItem,
    lhs: new Int32Array(productions.length),
    members: symbols.map((symbol) => symbol.members),
    keepsUnproductiveRules: policy?.keepsUnproductiveRules ?? false,
  };
  writeItems(productions, rules);
  return rules;
}

function firstItems(productions: Grammar['productions']): Int32Array {
  const firstItem = new Int32Array(productions.length + 1);
  for (let id = 0; id < productions.length; id++)
    firstItem[id + 1] = firstItem[id] + productions[id].rhs.length + 1;
  return firstItem;
}

function writeItems(productions: Grammar['productions'], { itemSymbol, itemProduction, lhs }: Rules): void {
  for (let id = 0, item = 0; id < productions.length; id++) {
    const { rhs } = productions[id];
    lhs[id] = productions[id].lhs;
    for (let at = 0; at <= rhs.length; at++) {
      itemSymbol[item] = at < rhs.length ? rhs[at] : COMPLETE;
      itemProduction[item++] = id;
    }
  }
}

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
function symbolsDeriving(rules: Rules, { starts, values: uses }: Groups, givenCount: number): Uint8Array {
  const { symbolCount, productionCount, firstItem, itemProduction, lhs } = rules;
  const derives = new Uint8Array(symbolCount).fill(1, 0, givenCount);
  const missing = new Int32Array(productionCount);
  const found = new Int32Array(symbolCount);
  let count = 0;
  for (; count < givenCount; count++) found[count] = count;
  for (let id = 0; id < productionCount; id++) {
    missing[id] = firstItem[id + 1] - firstItem[id] - 1;
    if (missing[id] === 0 && !derives[lhs[id]]) derives[(found[count++] = lhs[id])] = 1;
  }
  for (let next = 0; next < count; next++) {
    for (let at = starts[found[next]], end = starts[found[next] + 1]; at < end; at++) {
      const id = itemProduction[uses[at]];
      if (--missing[id] === 0 && !derives[lhs[id]]) derives[(found[count++] = lhs[id])] = 1;
    }
  }
  return derives;
}

function findUseful(rules: Rules, productive: Uint8Array): Pick<Shape, 'reachable' | 'useful'> {
  const { symbolCount, firstItem, itemSymbol, members, terminalCount: accept } = rules;
  const reachable = new Uint8Array(symbolCount);
  const useful = new Uint8Array(rules.productionCount);
  const { starts, values: productions } = groupIndices(symbolCount, rules.lhs);
  const found = new Int32Array(symbolCount);
  let count = 0;
  if (productive[accept]) reachable[(found[count++] = accept)] = 1;
  for (let next = 0; next < count; next++) {
    const symbol = found[next];
    const inClass = members[symbol];
    if (inClass)
      for (const member of inClass) if (!reachable[member]) reachable[(found[count++] = member)] = 1;
    for (let at = starts[symbol]; at < starts[symbol + 1]; at++) {
      const id = productions[at];
      let item = firstItem[id];
      while (itemSymbol[item] !== COMPLETE && productive[itemSymbol[item]]) item++;
      if (itemSymbol[item] !== COMPLETE) continue;
      useful[id] = 1;
      for (item = firstItem[id]; itemSymbol[item] !== COMPLETE; item++)
        if (!reachable[itemSymbol[item]]) reachable[(found[count++] = itemSymbol[item])] = 1;
    }
  }
  return { reachable, useful };
}

/** By production: its nonterminal, or -1 if it is useless. */
function usefulOwners({ lhs }: Rules, useful: Uint8Array): Int32Array {
  const owners = lhs.slice();
  for (const id of zerosOf(useful)) owners[id] = -1;
  return owners;
}
