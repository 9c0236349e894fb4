import { isCompiled, type Analysis } from '../../analysis/analysis';
import { reportGrammarCosts, type GrammarCostReport } from '../../analysis/costs/grammar-report';
import { reportLexerCosts, type LexerCostReport } from '../../analysis/costs/lexer-report';
import { hasErrors } from '../../text/diagnostic';
import type { Task } from '../../text/task';

/** A file's costs. Nothing if errors leave no automata to measure. */
export function* reportCosts(
  analysis: Analysis,
  withConstructions = false,
): Task<GrammarCostReport | LexerCostReport | undefined> {
  if (isCompiled(analysis)) return yield* reportGrammarCosts(analysis, withConstructions);
  if (analysis.kind !== 'lexer') return undefined;
  // Ambiguous tokens leave the automata whole, but an unread pattern does not.
  const isWhole = !hasErrors(analysis.diagnostics.filter(({ code }) => code !== 'ambiguous-tokens'));
  return isWhole || analysis.dfas ? yield* reportLexerCosts(analysis) : undefined;
}
