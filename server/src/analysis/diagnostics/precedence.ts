import type { Grammar, SymbolId } from '../../grammar/grammar';
import type { Tables } from '../../grammar/lr/tables';
import { diagnostic, type Diagnostic } from '../../text/diagnostic';
import { decidingTokens } from '../resolutions';

/** The tokens whose precedence settles no conflict, neither as the next token nor through a rule. */
export function precedenceDiagnostics(
  grammar: Grammar,
  tables: Tables,
  usedElsewhere?: ReadonlySet<SymbolId>,
): Diagnostic[] {
  const used = decidingTokens(grammar, tables);
  return grammar.symbols.flatMap(({ name, precedence }, symbol) =>
    precedence && !used.has(symbol) && !usedElsewhere?.has(symbol)
      ? diagnostic('useless-precedence', precedence.span, `The precedence of ${name} settles no conflict.`)
      : [],
  );
}
