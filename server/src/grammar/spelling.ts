import type { Grammar, GrammarSymbol, ProductionId, SymbolId } from './grammar';
import { dotOf, type Item, type Shape } from './shape';

export const DOT = '•';

/** The symbol as the rules write it. */
export function spellingOf({ name, alias, goesByAlias }: GrammarSymbol): string {
  return goesByAlias && alias ? alias : name;
}

export function symbolNames(grammar: Grammar, symbols: Iterable<SymbolId>): string[] {
  return [...symbols].map((symbol) => grammar.symbols[symbol].name);
}

/** `expr: expr '+' expr` */
export function productionText(grammar: Grammar, production: ProductionId): string {
  const { lhs, rhs } = grammar.productions[production];
  return `${grammar.symbols[lhs].name}: ${rhs.length ? symbolNames(grammar, rhs).join(' ') : '(empty)'}`;
}

/** `expr: expr • '+' expr` */
export function itemText(grammar: Grammar, shape: Shape, item: Item): string {
  const { lhs, rhs } = grammar.productions[shape.itemProduction[item]];
  const names = symbolNames(grammar, rhs).toSpliced(dotOf(shape, item), 0, DOT);
  return `${grammar.symbols[lhs].name}: ${names.join(' ')}`;
}
