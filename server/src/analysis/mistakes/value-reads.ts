import { kindOfType } from '../../code/plain-types';
import { isRelease } from '../../code/value-roles';
import { group } from '../../collections/groups';
import { derived } from '../../collections/memo';
import type { SemanticValues, ValueUse } from '../../dialects/semantic-values';
import type { ProductionId, SymbolId } from '../../grammar/grammar';
import { dotOf, rhsLength, rhsOf, type Item, type Shape } from '../../grammar/shape';

/** A place where an action reads a token's value, perhaps after rules have handed it on. */
export interface Read {
  readonly use: ValueUse;
  readonly isHanded: boolean;
  /** Only for a `char *`: the lexer is sure to have run again by then, or the action frees the value. */
  readonly outlastsText: boolean;
}

/** None if some action gives the value a type or a content of its own. */
export function readsOf(shape: Shape, values: SemanticValues, token: SymbolId): Read[] {
  const reads: Read[] = [];
  const classes = classesOf(shape).filter((id) => shape.members[id]?.includes(token));
  const queue = [token, ...classes].map((symbol) => ({ symbol, isLate: values.alwaysReadsAhead === true }));
  const isText = kindOfType(values.typeOf(values.memberOf(token))) === 'text';
  const queued = new Set<number>();
  for (const { symbol, isLate } of queue) {
    const isHanded = symbol >= shape.terminalCount;
    for (const item of group(shape.uses, symbol)) {
      const production = shape.itemProduction[item];
      if (!shape.useful[production]) continue;
      for (const use of values.usesIn(production)) {
        if (use.position !== dotOf(shape, item) || use.role === 'ignored') continue;
        if (use.role === 'written' || use.isRetyped) return [];
        const isLater = isLate || (isText && readsAhead(shape, production, use));
        const lhs = shape.lhs[production];
        const key = 2 * lhs + Number(isLater);
        if (use.role !== 'handed')
          reads.push({ use, isHanded, outlastsText: isLater || isRelease(use.role) });
        else if (!queued.has(key)) queue.push({ symbol: lhs, isLate: isLater });
        if (use.role === 'handed') queued.add(key);
      }
    }
  }
  return reads;
}

/** A token stands between the value and the action, or the parser needs one to tell this rule from a longer one. */
function readsAhead(shape: Shape, production: ProductionId, { position, seen }: ValueUse): boolean {
  const rhs = rhsOf(shape, production);
  if (rhs.subarray(position + 1, seen).some((symbol) => !shape.nullable[symbol])) return true;
  const startsAlike = (item: Item) => {
    const other = shape.itemProduction[item];
    return (
      item === shape.firstItem[other] &&
      shape.lhs[other] === shape.lhs[production] &&
      rhsLength(shape, other) > rhs.length &&
      rhs.every((symbol, at) => shape.itemSymbol[item + at] === symbol)
    );
  };
  return seen === rhs.length && group(shape.uses, rhs[0]).some(startsAlike);
}

const classesOf = derived(({ members }: Shape) => [...members.keys()].filter((id) => members[id]));
