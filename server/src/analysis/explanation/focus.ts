import { CHOICE, leavesOf, type Derivation } from '../../grammar/explain/derivation';
import type { Explanation, Pair } from '../../grammar/explain/explainer';

/** The part of the two trees that is worth showing: the choice, the token after it, and all that differs. */
export function focused({ verdict, derivations }: Explanation): Pair {
  if (verdict === 'ambiguous') return derivations;
  let [first, second] = derivations;
  for (;;) {
    const index = childWithChoice(first);
    if (index < 0 || index !== childWithChoice(second) || first.production !== second.production) break;
    [first, second] = [first.children?.[index] ?? first, second.children?.[index] ?? second];
  }
  return [first, second];
}

/** The child that holds both the choice and the leaf after it, or -1. */
function childWithChoice({ children = [] }: Derivation): number {
  return children.findIndex((child) => leavesOf(child).slice(0, -1).includes(CHOICE));
}
