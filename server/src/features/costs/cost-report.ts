import { isCompiled, type Analysis } from '../../analysis/analysis';
import { grammarCostReport, type GrammarCostReport } from '../../analysis/costs/grammar-report';
import { lexerCostReport, type LexerCostReport } from '../../analysis/costs/lexer-report';
import { hasErrors } from '../../text/diagnostic';
import type { Task } from '../../text/task';

/** Nothing if errors leave no automata to measure. */
export function* costReport(analysis: Analysis, withConstructions = false): Task<GrammarCostReport | LexerCostReport | undefined> {
  if (isCompiled(analysis)) return yield* grammarCostReport(analysis, withConstructions);
  if (analysis.kind !== 'lexer') return undefined;
  // Ambiguous tokens leave the automata whole, but an unread pattern does not.
  const isWhole = !hasErrors(analysis.diagnostics.filter(({ code }) => code !== 'ambiguous-tokens'));
  return isWhole || analysis.dfas ? yield* lexerCostReport(analysis) : undefined;
}
