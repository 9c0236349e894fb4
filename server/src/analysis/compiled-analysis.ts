import type { Grammar } from '../grammar/grammar';
import type { Tables } from '../grammar/lr/tables';
import type { Analysis } from './analysis';
import type { GrammarAnalysis } from './grammar-analysis';

export type CompiledAnalysis = GrammarAnalysis & { readonly grammar: Grammar; readonly tables: Tables };

export function isCompiled(analysis: Analysis): analysis is CompiledAnalysis {
  return analysis.kind === 'grammar' && analysis.grammar !== undefined && analysis.tables !== undefined;
}
