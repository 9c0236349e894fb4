import type { Conflict } from '../grammar/lr/decision';
import type { GrammarAnalysis } from './grammar-analysis';

export interface ConflictReport {
  readonly kind: Conflict['kind'];
  /** As the generator numbers it. */
  readonly state: number;
  readonly token: string;
}

/** One for each conflict that the stats count. */
export function conflictReports({ grammar, tables }: GrammarAnalysis): ConflictReport[] {
  if (!grammar || !tables) return [];
  return tables.conflicts.map(({ kind, state, token }) => ({
    kind,
    state: tables.stateNumbers[state],
    token: grammar.symbols[token].name,
  }));
}
