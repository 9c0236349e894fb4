import type { TokenDfa } from '../../lexer/dfa/dfa';
import type { LexerAnalysis } from '../lexer-analysis';

export type RunnableLexer = LexerAnalysis & { readonly dfas: readonly TokenDfa[] };

/** Neither an error nor a limit kept its automata from being built. */
export function isRunnable(analysis: LexerAnalysis): analysis is RunnableLexer {
  return analysis.dfas !== undefined;
}
