import { remembered } from '../../collections/memo';
import type { ConflictCause } from '../../grammar/lr/conflict-causes';
import { meet, type Span } from '../../text/span';
import type { Task } from '../../text/task';
import type { Analysis, AnalysisOptions } from '../analysis';
import { isCompiled, type CompiledAnalysis } from '../compiled-analysis';
import { leftRecursionFixesAt } from '../costs/left-recursion-fix';
import { ConflictFixes } from './conflict-fixes';
import { ambiguityFixesAt } from './legs-ambiguity';
import type { QuickFix } from './quick-fix';
import { repairsAt } from './repairs';

type Provider = (analysis: Analysis, span: Span, options: AnalysisOptions) => Task<QuickFix[]>;

const PROVIDERS: readonly Provider[] = [repairsAt, conflictFixesAt, ambiguityFixesAt, leftRecursionFixesAt];

/** Compiling a candidate costs about one step for each character and each transition. */
const STEPS_FOR_A_REQUEST = 4_000_000;
const FEWEST_CANDIDATES = 3;
const MOST_CANDIDATES = 48;
/** A cause gets this many candidates before the next cause gets any. */
const CANDIDATES_FOR_A_CAUSE = 8;
const MOST_FIXES = 12;

/** All that can be offered for a selection. `options` are those that `analysis` was made with. */
export function* fixesAt(analysis: Analysis, span: Span, options: AnalysisOptions = {}): Task<QuickFix[]> {
  const fixes: QuickFix[] = [];
  for (const provider of PROVIDERS) fixes.push(...(yield* provider(analysis, span, options)));
  return fixes;
}

/** The fixes for one cause, the likeliest first, and `%expect` last. */
export function* fixesOfCause(
  analysis: Analysis,
  cause: ConflictCause,
  options: AnalysisOptions = {},
): Task<QuickFix[]> {
  return isCompiled(analysis) ? yield* fixesOfCauses(analysis, [cause], options) : [];
}

function* conflictFixesAt(analysis: Analysis, span: Span, options: AnalysisOptions): Task<QuickFix[]> {
  if (!isCompiled(analysis)) return [];
  const causes = analysis.causes.filter(({ production }) =>
    meet(analysis.grammar.productions[production].span, span),
  );
  const isAtMismatch = analysis.diagnostics.some(
    (found) => found.code === 'expect-mismatch' && meet(found.span, span),
  );
  return causes.length > 0 || isAtMismatch ? yield* fixesOfCauses(analysis, causes, options) : [];
}

const known = new WeakMap<Analysis, ConflictFixes>();

function* fixesOfCauses(
  analysis: CompiledAnalysis,
  causes: readonly ConflictCause[],
  options: AnalysisOptions,
): Task<QuickFix[]> {
  const fixes = remembered(known, analysis, () => new ConflictFixes(analysis, options));
  const budget = candidateBudget(analysis);
  // A rule that conflicts with itself shows the root of its other conflicts.
  const chosen = causes
    .toSorted((a, b) => Number(b.production === b.rival) - Number(a.production === a.rival))
    .slice(0, Math.max(1, Math.floor(budget / CANDIDATES_FOR_A_CAUSE)));
  const byEdits = new Map<string, QuickFix>();
  for (const cause of chosen) {
    if (byEdits.size >= MOST_FIXES) break;
    for (const fix of yield* fixes.of(cause, Math.floor(budget / chosen.length))) {
      const key = JSON.stringify(fix.edits);
      const earlier = byEdits.get(key);
      byEdits.set(
        key,
        earlier ? { ...earlier, diagnostics: [...earlier.diagnostics, ...fix.diagnostics] } : fix,
      );
    }
  }
  return [...[...byEdits.values()].slice(0, MOST_FIXES), ...(yield* fixes.expectation())];
}

function candidateBudget({ file, tables }: CompiledAnalysis): number {
  const affordable = Math.floor(STEPS_FOR_A_REQUEST / (file.text.length + tables.automaton.targets.length));
  return Math.min(MOST_CANDIDATES, Math.max(FEWEST_CANDIDATES, affordable));
}
