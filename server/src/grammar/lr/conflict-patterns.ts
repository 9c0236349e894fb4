import { closureOf } from '../../collections/closure';
import { group } from '../../collections/groups';
import { derived, remembered } from '../../collections/memo';
import type { ProductionId, SymbolId } from '../grammar';
import { COMPLETE, dotOf, rhsLength, rhsOf, type Item, type Shape } from '../shape';
import { actionItems } from './conflict-causes';
import type { Conflict } from './decision';
import type { Tables } from './tables';

/** An ambiguity that the two rules show by their form, with no search. */
export interface ConflictPattern {
  readonly name: 'operator' | 'dangling-else';
  /** The rule that shifts the token. */
  readonly shifted: ProductionId;
  /** Symbols that have one tree for each action. */
  readonly example: readonly SymbolId[];
}

export function patternOf(tables: Tables, conflict: Conflict): ConflictPattern | undefined {
  const { shape, automaton } = tables;
  const { state, token, first, second } = conflict;
  if (first.kind !== 'shift' || second.kind !== 'reduce') return undefined;
  const lhsOf = (item: Item) => shape.lhs[shape.itemProduction[item]];
  const read = (item: Item) => shape.itemSymbol.subarray(item - dotOf(shape, item), item);
  /** The symbol before the dot can be the item's own nonterminal, and is not its first. */
  const nests = (item: Item) =>
    dotOf(shape, item) > 1 && standsFor(shape, shape.itemSymbol[item - 1], lhsOf(item));
  const reducedLhs = shape.lhs[second.production];
  const reduced = rhsOf(shape, second.production);
  const last = reduced[reduced.length - 1];
  const isOpen = reduced.length > 1 && standsFor(shape, last, reducedLhs);
  // `if: IF c s else` with `else: %empty | ELSE s`
  const withOptionalEnd =
    reduced.length === 0
      ? group(automaton.kernels, state).find(
          (item) =>
            shape.itemSymbol[item] === reducedLhs && shape.itemSymbol[item + 1] === COMPLETE && nests(item),
        )
      : undefined;
  if (!isOpen && withOptionalEnd === undefined) return undefined;

  for (const item of actionItems(tables, first)) {
    const [shifted, dot] = [shape.itemProduction[item], dotOf(shape, item)];
    const tail = [token, ...rhsOf(shape, shifted).subarray(dot + 1)];
    const nested = (head: Int32Array): ConflictPattern => ({
      name: 'dangling-else',
      shifted,
      example: [...head.subarray(0, -1), ...head, ...tail],
    });
    if (withOptionalEnd !== undefined) {
      if (dot === 0 && lhsOf(item) === reducedLhs) return nested(read(withOptionalEnd));
    } else if (dot === 1 && standsFor(shape, last, lhsOf(item))) {
      return { name: 'operator', shifted, example: [...reduced, ...tail] };
    } else if (dot === reduced.length && nests(item)) return nested(reduced);
  }
  return undefined;
}

const unitClosures = derived<Shape, [], Map<SymbolId, Set<SymbolId>>>(() => new Map());

/** Whether `outer` derives `inner` alone, by rules of one symbol. */
function standsFor(shape: Shape, outer: SymbolId, inner: SymbolId): boolean {
  if (outer === inner) return true;
  const units = (symbol: SymbolId) =>
    Array.from(group(shape.productionsOf, symbol)).flatMap((production) =>
      rhsLength(shape, production) === 1 ? rhsOf(shape, production)[0] : [],
    );
  return remembered(unitClosures(shape), outer, () => closureOf([outer], units)).has(inner);
}
