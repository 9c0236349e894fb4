import type { Grammar } from '../../grammar/grammar';
import { touches } from '../../text/span';
import type { Analysis } from '../../analysis/analysis';
import { isConflictDiagnostic } from '../../analysis/diagnostics/conflicts';

/** Smaller grammars compile in less time than anyone notices. */
const MIN_PRODUCTIONS = 1000;

/**
 * Whether a hover should go ahead without the tables that are being built: in a large grammar that has
 * compiled before, anywhere but on a precedence declaration or on a rule that then had a conflict.
 */
export function canHoverEarly(early: Analysis, earlier: Analysis | undefined, offset: number): boolean {
  if (early.kind !== 'grammar' || earlier?.kind !== 'grammar') return false;
  const [now, before] = [early.grammar, earlier.grammar];
  if (!now || !before || now.productions.length < MIN_PRODUCTIONS) return false;
  if (now.symbols.some(({ precedence }) => precedence && touches(precedence.declaration, offset)))
    return false;
  const nameOf = ({ symbols, productions }: Grammar, production: number) =>
    symbols[productions[production].lhs].name;
  const roots = earlier.diagnostics.filter(isConflictDiagnostic).map(({ root }) => root);
  const conflicted = new Set(
    [...earlier.causes, ...roots].map(({ production }) => nameOf(before, production)),
  );
  return !now.productions.some(
    ({ span }, production) => touches(span, offset) && conflicted.has(nameOf(now, production)),
  );
}
