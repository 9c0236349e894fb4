import { isCompiled, type Analysis } from '../../analysis/analysis';
import { conflictsAt, type Listed } from '../../analysis/diagnostics/conflicts';
import { isMistake } from '../../analysis/mistakes/mistake';
import { groupBy, uniqueBy } from '../../collections/groups';
import { meet, type Span } from '../../text/span';
import type { Task } from '../../text/task';
import type { Project } from '../../workspace/project';
import { findAmbiguityFixes } from './ambiguous-tokens';
import { candidateBudget, pastFixLimit } from './budget';
import { acceptConflicts, fixCause } from './conflict-fixes';
import { getFixContext } from './fix-context';
import { findLeftRecursionFixes } from './left-recursion';
import { findMistakeFixes } from './mistake-fixes';
import { newOperatorRoot } from './new-operator';
import { findPairFixes, isPairFault } from './pair-fixes';
import { breaksLexer, refused, type QuickFix } from './quick-fix';
import { findRefactorings } from './refactorings';
import { findRepairs } from './repairs';

const PROVIDERS: readonly ((analysis: Analysis, span: Span, listed?: Listed) => Task<QuickFix[]>)[] = [
  findRepairs,
  findConflictFixes,
  findAmbiguityFixes,
  findLeftRecursionFixes,
];

/** A cause gets this many candidates before the next cause gets any. */
const CANDIDATES_FOR_A_CAUSE = 8;
const MAX_FIXES = 12;
/** Of a pair's faults, and of mistakes. Each one's fix compiles a file again. */
const MAX_ANSWERED = 4;

/** The fixes for a selection of a file, less those that would break its lexer. `listed` has the faults of its pairs. */
export function* offerFixes(
  project: Project,
  path: string,
  span: Span,
  withRefactorings: boolean,
  listed?: Listed,
): Task<QuickFix[]> {
  const analysis = yield* project.analyze(path);
  if (!analysis) return [];
  const ofPairs: QuickFix[] = [];
  const ofMistakes: QuickFix[] = [];
  const reported = listed?.analysis === analysis ? listed.diagnostics : [];
  const faults = reported.filter((found) => isPairFault(found) && meet(found.span, span));
  for (const found of faults.slice(0, MAX_ANSWERED))
    for (const { pair } of yield* project.findPartners(path))
      if (pair) ofPairs.push(...(yield* findPairFixes(pair, found)));
  const mistakes = reported.filter(isMistake).filter((found) => meet(found.span, span));
  for (const found of mistakes.slice(0, MAX_ANSWERED)) {
    const pairs = (yield* project.findPartners(path)).flatMap(({ pair }) => pair ?? []);
    ofMistakes.push(...(yield* findMistakeFixes(analysis, pairs, found)));
  }
  const fixes = [
    ...ofMistakes,
    ...uniqueBy(ofPairs, ({ title }) => title),
    ...(yield* findFixes(analysis, span, listed)),
    ...(withRefactorings ? yield* findRefactorings(analysis, span) : []),
  ];
  const partners = fixes.some(({ removedTokens }) => removedTokens?.length)
    ? yield* project.findPartners(path)
    : [];
  return fixes.filter(
    (fix) => !partners.some(({ path }) => breaksLexer(fix, project.files.get(path)?.text ?? '')),
  );
}

/** The fixes for a selection of a file alone. */
export function* findFixes(analysis: Analysis, span: Span, listed?: Listed): Task<QuickFix[]> {
  const fixes: QuickFix[] = [];
  for (const provider of PROVIDERS) fixes.push(...(yield* provider(analysis, span, listed)));
  return fixes;
}

/** The likeliest first, then those that lose input, and `%expect` last. */
function* findConflictFixes(analysis: Analysis, span: Span, listed?: Listed): Task<QuickFix[]> {
  if (!isCompiled(analysis)) return [];
  const conflicts = conflictsAt(analysis, span, listed);
  const answered = new Map(conflicts.flatMap(({ found, causes }) => causes.map((cause) => [cause, found])));
  const causes = [...answered.keys()];
  const isAtMismatch = analysis.diagnostics.some(
    (found) => found.code === 'expect-mismatch' && meet(found.span, span),
  );
  if (causes.length === 0 && !isAtMismatch) return [];
  const pastLimit = pastFixLimit(analysis);
  if (pastLimit) return [refused('quickfix', 'Fix this conflict', pastLimit)];
  const context = yield* getFixContext(analysis);
  if (!context) return [];
  const budget = candidateBudget(analysis);
  // A rule that conflicts with itself shows the root of its other conflicts. A new operator needs no more than that.
  const sorted = causes.toSorted(
    (a, b) => Number(b.production === b.rival) - Number(a.production === a.rival),
  );
  const chosen = Array.from(
    groupBy(sorted, (cause) => newOperatorRoot(context, cause) ?? cause).values(),
    ([first]) => first,
  ).slice(0, Math.max(1, Math.floor(budget / CANDIDATES_FOR_A_CAUSE)));
  const max = chosen.some((cause) => newOperatorRoot(context, cause)) ? Infinity : MAX_FIXES;
  const byEdits = new Map<string, QuickFix>();
  for (const cause of chosen) {
    if (byEdits.size >= MAX_FIXES) break;
    for (const fix of yield* fixCause(context, cause, Math.floor(budget / chosen.length))) {
      const key = JSON.stringify(fix.edits);
      const earlier = byEdits.get(key);
      const diagnostics = [...new Set([...(earlier?.diagnostics ?? []), answered.get(cause) ?? []].flat())];
      byEdits.set(key, { ...(earlier ?? fix), diagnostics });
    }
  }
  const ranked = [...byEdits.values()].sort((a, b) => Number(a.losesInput) - Number(b.losesInput));
  return [...ranked.slice(0, max), ...(yield* acceptConflicts(context))];
}
