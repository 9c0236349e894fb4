import { grammarClass, type GrammarClass } from '../grammar/grammar-class';
import { LimitExceeded } from '../text/limits';
import type { GrammarAnalysis } from './analysis';

/** The grammar's class. Nothing if it has no tables, or deciding would pass a limit. */
export function classOf({ tables, limits }: GrammarAnalysis): GrammarClass | undefined {
  try {
    return tables && grammarClass(tables, limits);
  } catch (error) {
    if (error instanceof LimitExceeded) return undefined;
    throw error;
  }
}

/** The class, and what precedence has to do with it. */
export function classWords(analysis: GrammarAnalysis): string | undefined {
  const found = classOf(analysis);
  return found === 'not LR(1)' && analysis.tables?.conflicts.length === 0
    ? 'deterministic by precedence'
    : found;
}
