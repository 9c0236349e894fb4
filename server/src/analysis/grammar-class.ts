import { grammarClass, type GrammarClass } from '../grammar/grammar-class';
import { runUnlessTooLarge } from '../text/limits';
import type { Task } from '../text/task';
import type { GrammarAnalysis } from './analysis';

/** The grammar's class. Nothing if it has no tables, or deciding would pass a limit. */
export function* findClass({ tables, limits }: GrammarAnalysis): Task<GrammarClass | undefined> {
  return tables && (yield* runUnlessTooLarge(grammarClass(tables, limits)));
}

/** The class, and what precedence has to do with it. */
export function* describeClass(analysis: GrammarAnalysis): Task<string | undefined> {
  const found = yield* findClass(analysis);
  return found === 'not LR(1)' && analysis.tables?.conflicts.length === 0
    ? 'deterministic by precedence'
    : found;
}
