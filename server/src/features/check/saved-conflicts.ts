import type { Analysis } from '../../analysis/analysis';
import { baselineOf, diagnosticsSinceSave, type Baseline } from './baseline';

/** Remembers the conflicts that each document had when it was opened or saved, to tell new ones from them. */
export class SavedConflicts {
  private readonly baselines = new Map<string, Baseline>();

  /** The next version that has tables becomes the baseline. */
  forget(uri: string): void {
    this.baselines.delete(uri);
  }

  withNewMarked(uri: string, analysis: Analysis): Analysis {
    const saved = this.baselines.get(uri);
    if (saved) return { ...analysis, diagnostics: diagnosticsSinceSave(saved, analysis) };
    const baseline = baselineOf(analysis);
    if (baseline) this.baselines.set(uri, baseline);
    return analysis;
  }
}
