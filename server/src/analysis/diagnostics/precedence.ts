import type { Grammar, SymbolId } from '../../grammar/grammar';
import type { Tables } from '../../grammar/lr/tables';
import { spellingOf } from '../../grammar/spelling';
import { diagnostic, type Diagnostic } from '../../text/diagnostic';
import { decidingTokens } from '../resolutions';

/** The tokens whose precedence settles no conflict, neither as the next token nor through a rule. */
export function precedenceDiagnostics(
  grammar: Grammar,
  tables: Tables,
  usedElsewhere?: ReadonlySet<SymbolId>,
): Diagnostic[] {
  const used = decidingTokens(grammar, tables);
  const found: Diagnostic[] = [];
  grammar.symbols.forEach((token, symbol) => {
    if (!token.precedence || used.has(symbol) || usedElsewhere?.has(symbol)) return;
    const message = `The precedence of ${spellingOf(token)} settles no conflict.`;
    found.push(diagnostic('useless-precedence', token.precedence.span, message));
  });
  return found;
}
