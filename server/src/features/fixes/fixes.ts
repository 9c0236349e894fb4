import type { Analysis, AnalysisOptions } from '../../analysis/analysis';
import { isCompiled, type CompiledAnalysis } from '../../analysis/compiled-analysis';
import { derived } from '../../collections/memo';
import { meet, type Span } from '../../text/span';
import type { Task } from '../../text/task';
import { candidateBudget, pastFixLimit } from './budget';
import { ConflictFixes } from './conflict-fixes';
import { leftRecursionFixesAt } from './left-recursion';
import { ambiguityFixesAt } from './legs-ambiguity';
import { refused, type QuickFix } from './quick-fix';
import { repairsAt } from './repairs';
import { Workshop, workshopOf } from './workshop';

type Provider = (analysis: Analysis, span: Span, options: AnalysisOptions) => Task<QuickFix[]>;

const PROVIDERS: readonly Provider[] = [repairsAt, conflictFixesAt, ambiguityFixesAt, leftRecursionFixesAt];

/** A cause gets this many candidates before the next cause gets any. */
const CANDIDATES_FOR_A_CAUSE = 8;
const MAX_FIXES = 12;

/** All that can be offered for a selection. `options` are those that `analysis` was made with. */
export function* fixesAt(analysis: Analysis, span: Span, options: AnalysisOptions = {}): Task<QuickFix[]> {
  const fixes: QuickFix[] = [];
  for (const provider of PROVIDERS) fixes.push(...(yield* provider(analysis, span, options)));
  return fixes;
}

const conflictFixesOf = derived((_: CompiledAnalysis, workshop: Workshop) => new ConflictFixes(workshop));

/** The likeliest first, and `%expect` last. */
function* conflictFixesAt(analysis: Analysis, span: Span, options: AnalysisOptions): Task<QuickFix[]> {
  if (!isCompiled(analysis)) return [];
  const causes = analysis.causes.filter(({ production }) =>
    meet(analysis.grammar.productions[production].span, span),
  );
  const isAtMismatch = analysis.diagnostics.some(
    (found) => found.code === 'expect-mismatch' && meet(found.span, span),
  );
  if (causes.length === 0 && !isAtMismatch) return [];
  const pastLimit = pastFixLimit(analysis);
  if (pastLimit) return [refused('quickfix', 'Fix this conflict', pastLimit)];
  const workshop = yield* workshopOf(analysis, options);
  const fixes = conflictFixesOf(analysis, workshop);
  const budget = candidateBudget(analysis);
  // A rule that conflicts with itself shows the root of its other conflicts.
  const chosen = causes
    .toSorted((a, b) => Number(b.production === b.rival) - Number(a.production === a.rival))
    .slice(0, Math.max(1, Math.floor(budget / CANDIDATES_FOR_A_CAUSE)));
  const byEdits = new Map<string, QuickFix>();
  for (const cause of chosen) {
    if (byEdits.size >= MAX_FIXES) break;
    for (const fix of yield* fixes.of(cause, Math.floor(budget / chosen.length))) {
      const key = JSON.stringify(fix.edits);
      const earlier = byEdits.get(key);
      byEdits.set(
        key,
        earlier ? { ...earlier, diagnostics: [...earlier.diagnostics, ...fix.diagnostics] } : fix,
      );
    }
  }
  return [...[...byEdits.values()].slice(0, MAX_FIXES), ...(yield* fixes.expectation())];
}
