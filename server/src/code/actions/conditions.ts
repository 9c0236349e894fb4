import { closerOf, findOutsideBrackets, type TokenRange } from '../token-ranges';
import { valuesOf, type ValueScope } from './values';

/** Whether the matched text starts with a byte. */
export type IsFirst = (byte: number) => boolean;

/** What a condition comes to for a text whose first byte is known. Undefined if more decides it. */
export function truthOf(scope: ValueScope, range: TokenRange, isFirst: IsFirst): boolean | undefined {
  const { tokens, budget } = scope;
  const { from, to } = range;
  const find = (mark: string) => findOutsideBrackets(tokens, range, mark);
  if (to <= from || [',', '=', '?'].some((mark) => find(mark) < to)) return undefined;
  const truthOfPart = (part: TokenRange) => {
    budget.enter(to - from);
    const truth = truthOf(scope, part, isFirst);
    budget.leave();
    return truth;
  };
  for (const mark of ['||', '&&', '==', '!=']) {
    const at = find(mark);
    if (at >= to) continue;
    const [left, right] = [
      { from, to: at },
      { from: at + 1, to },
    ];
    if (mark === '==' || mark === '!=') {
      const isEqual = areEqual(scope, left, right, isFirst);
      return isEqual === undefined ? undefined : isEqual === (mark === '==');
    }
    const sides = [left, right].map(truthOfPart);
    const decisive = mark === '||';
    return sides.includes(decisive) ? decisive : sides.includes(undefined) ? undefined : !decisive;
  }
  const isNegated = tokens[from].text === '!';
  const open = from + Number(isNegated);
  if (open >= to || tokens[open].text !== '(' || closerOf(tokens, open) !== to - 1) return undefined;
  const inside = truthOfPart({ from: open + 1, to: to - 1 });
  return inside === undefined ? undefined : inside !== isNegated;
}

/** Whether two operands are equal. That is known only if one is the text's first byte and the other a character literal. */
export function areEqual(
  scope: ValueScope,
  a: TokenRange,
  b: TokenRange,
  isFirst: IsFirst,
): boolean | undefined {
  const values = [a, b].flatMap((side) => valuesOf(scope, side));
  const literal = values.find((value) => value.kind === 'character');
  const isComparison = values.length === 2 && values.some(({ kind }) => kind === 'first-character');
  return isComparison && literal ? isFirst(literal.code) : undefined;
}
