import type { TablePolicy } from '../grammar';
import { rhsLength, type Item, type Shape } from '../shape';

/**
 * Bison 3.8 splits states wrongly when useless rules stand before useful ones. It takes their length off
 * the number of items without closing the gaps, so it takes the item that this gives for the end of the
 * last rule, and passes no lookaheads through later items. To have its tables we must do the same.
 *
 * Returns that item, if the fault reaches a useful rule.
 */
export function blindSpotStart(shape: Shape, policy: TablePolicy): Item | undefined {
  if (!policy.hasBlindSpot || (policy.lrType !== 'ielr' && policy.lrType !== 'canonical-lr'))
    return undefined;
  let usefulItems = 0;
  shape.useful.forEach(
    (isUseful, production) => (usefulItems += isUseful * (rhsLength(shape, production) + 1)),
  );
  return usefulItems < shape.firstItem[shape.useful.lastIndexOf(1) + 1] ? usefulItems - 1 : undefined;
}
