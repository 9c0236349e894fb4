import type { ProductionId } from '../grammar/grammar';
import type { Span } from '../text/span';

export interface WrittenProduction {
  /** Each symbol of the right-hand side, with its label. */
  readonly symbols: readonly Span[];
  /** The label of each, where the dialect has labels. */
  readonly labels?: readonly (string | undefined)[];
  /** Its code, with the braces. */
  readonly action: Span | undefined;
  /** Where its other pieces end: the `:`, `|` or `::=`, modifiers, the period and the action. */
  readonly otherEnds: readonly number[];
}

/** Where the pieces of a sound grammar stand, in the same terms for every dialect. */
export interface WrittenRules {
  readonly productions: ReadonlyMap<ProductionId, WrittenProduction>;
  /** Each name in a declaration or on the left of a rule, and where it and the pieces that belong to it end. */
  readonly names: readonly { readonly name: Span; readonly ends: readonly number[] }[];
  readonly comments: readonly Span[];
  /** Where rules pass values on unasked: whether an action may see this nonterminal's. */
  isValueRead?(name: string): boolean;
}

export function endsOf(...pieces: (Span | undefined)[]): number[] {
  return pieces.flatMap((piece) => piece?.end ?? []);
}
