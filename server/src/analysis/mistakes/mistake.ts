import type { Release } from '../../code/value-roles';
import type { ProductionId, SymbolId } from '../../grammar/grammar';
import type { Diagnostic } from '../../text/diagnostic';
import type { TextEdit } from '../../text/edit';

/** A fault that the generator lets through. */
export interface Mistake extends Diagnostic {
  readonly cures: readonly Cure[];
}

/** A change that may answer a mistake. Those for a grammar hold no position, so they outlive a quiet edit. */
export type Cure =
  | { readonly kind: 'edit'; readonly title: string; readonly edits: readonly TextEdit[] }
  /** Moves the marked rule above the related one. */
  | { readonly kind: 'move' }
  /** Writes a token's name in place of the marked number. */
  | { readonly kind: 'name'; readonly rule: number }
  | { readonly kind: 'end-rule'; readonly mode: number; readonly near: number; readonly opener: string }
  | { readonly kind: 'drop-sign'; readonly rule: number; readonly signs: string }
  | { readonly kind: 'destructor'; readonly symbols: readonly SymbolId[]; readonly release: Release }
  /** Gives a prefix rule a level of its own, right above that of a token. */
  | { readonly kind: 'raise'; readonly production: ProductionId; readonly above: SymbolId }
  | { readonly kind: 'swap-levels'; readonly tokens: readonly [SymbolId, SymbolId] }
  | { readonly kind: 'left-associative'; readonly token: SymbolId };

export function withCures(found: Diagnostic, ...cures: (Cure | undefined | false)[]): Mistake {
  return { ...found, cures: cures.flatMap((cure) => cure || []) };
}

export function editCure(title: string, ...edits: TextEdit[]): Cure {
  return { kind: 'edit', title, edits };
}

export function isMistake(found: Diagnostic): found is Mistake {
  return 'cures' in found;
}
