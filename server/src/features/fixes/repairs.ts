import { remembered } from '../../collections/memo';
import { bisonRepairs, emptyMarks } from '../../dialects/bison/edits/repairs';
import { parseInFlavor } from '../../dialects/bison/parse-file';
import { flexRepairs } from '../../dialects/flex/edits/repairs';
import { legsRepairs } from '../../dialects/legs/edits/repairs';
import { lemonRepairs } from '../../dialects/lemon/edits/repairs';
import { LEMON_FLAVORS } from '../../dialects/lemon/flavor';
import type { Repair } from '../../dialects/repair';
import type { Diagnostic } from '../../text/diagnostic';
import type { TextEdit } from '../../text/edit';
import { meet, type Span } from '../../text/span';
import type { Task } from '../../text/task';
import type { Analysis, AnalysisOptions } from '../../analysis/analysis';
import { isConflictDiagnostic } from '../../analysis/diagnostics/of-causes';
import { addedErrors } from './added-faults';
import { analyzeEdited } from './edited';
import type { QuickFix } from './quick-fix';
import { respellings } from './respelling';

/** Each fix analyses the file again, and a selection may hold hundreds of diagnostics. */
const MAX_ANSWERED = 4;
/** An empty alternative is marked at its `:` or `|`, and a comment may stand between that and the cursor. */
const REACH_OF_EMPTY = 200;

const known = new WeakMap<Analysis, Map<Diagnostic, QuickFix[]>>();

/** The fixes for all diagnostics but conflicts. Each has been tried. */
export function* repairsAt(analysis: Analysis, span: Span, options: AnalysisOptions): Task<QuickFix[]> {
  const answers = remembered(known, analysis, () => new Map<Diagnostic, QuickFix[]>());
  const met = analysis.diagnostics.filter((found) => meet(found.span, span) && !isConflictDiagnostic(found));
  const fixes = new Map<string, QuickFix>();
  for (const found of met.slice(0, MAX_ANSWERED)) {
    const answer = answers.get(found) ?? (yield* fixesFor(analysis, found, options));
    answers.set(found, answer);
    for (const fix of answer) fixes.set(JSON.stringify(fix.edits), fix);
  }
  return [...fixes.values(), ...emptyMarksAt(analysis, span)];
}

function* fixesFor(analysis: Analysis, found: Diagnostic, options: AnalysisOptions): Task<QuickFix[]> {
  yield;
  const respelt = respellings(analysis, found);
  const fixes: QuickFix[] = [];
  for (const first of [...respelt, ...repairsOf(analysis, found, options)]) {
    for (let repair: Repair | undefined = first; repair; repair = repair.otherwise) {
      if (!(yield* cures(analysis, found, repair, options))) continue;
      const { title, edits, removedToken } = repair;
      fixes.push({
        kind: 'quickfix',
        title,
        edits,
        removedToken,
        diagnostics: [found],
        isPreferred: respelt.includes(first),
      });
      break;
    }
  }
  return fixes;
}

function repairsOf(analysis: Analysis, found: Diagnostic, { defines = [] }: AnalysisOptions): Repair[] {
  const { text, lines } = analysis.file;
  if (analysis.kind === 'unknown') return [];
  if (analysis.kind === 'lexer') {
    return analysis.dialect === 'legs'
      ? legsRepairs(text, analysis.legs.syntax, found)
      : flexRepairs(text, lines, analysis.flex.syntax, found);
  }
  const flavor = LEMON_FLAVORS.find((name) => name === analysis.dialect);
  return flavor ? lemonRepairs(text, flavor, defines, found) : bisonRepairs(text, found);
}

/** The diagnostic goes, and no error comes but those elsewhere that it had kept from being seen. */
function* cures(
  before: Analysis,
  found: Diagnostic,
  { edits, otherwise }: Repair,
  options: AnalysisOptions,
): Task<boolean> {
  if (before.kind === 'unknown' || edits.length === 0) return false;
  const after = yield* analyzeEdited(before, edits, options);
  // A rule that moves must not hide the other in its turn.
  const isAlike = ({ code, message }: Diagnostic) =>
    code === found.code && (code === 'unreachable-token' || message === found.message);
  if (
    after.kind === 'unknown' ||
    after.diagnostics.filter(isAlike).length >= before.diagnostics.filter(isAlike).length
  )
    return false;
  if (before.kind === 'grammar' && after.kind === 'grammar' && conflictsOf(after) > conflictsOf(before))
    return false;

  const added = addedErrors(before, after);
  const wasBlind = before.kind === 'grammar' ? !before.tables : !before.dfas;
  if (!wasBlind || otherwise) return added.length === 0;
  const changed = spansAfter(edits);
  return !added.some(({ span }) => changed.some((other) => meet(other, span)));
}

function conflictsOf({ tables }: Extract<Analysis, { kind: 'grammar' }>): number {
  return tables?.conflicts.length ?? NaN;
}

/** Where the edits' texts stand once they are applied. */
function spansAfter(edits: readonly TextEdit[]): Span[] {
  let shift = 0;
  return edits
    .toSorted((a, b) => a.span.start - b.span.start)
    .map(({ span, text }) => {
      const start = span.start + shift;
      shift += text.length - (span.end - span.start);
      return { start, end: start + text.length };
    });
}

/** Bison takes an empty alternative either way, so this answers no diagnostic. */
function emptyMarksAt(analysis: Analysis, span: Span): QuickFix[] {
  if (analysis.kind !== 'grammar' || analysis.dialect !== 'bison') return [];
  const isNear = analysis.grammar?.productions.some(
    ({ rhs, span: { start } }) =>
      rhs.length === 0 && start <= span.end && span.start <= start + REACH_OF_EMPTY,
  );
  if (!isNear || analysis.diagnostics.some(({ code }) => code === 'syntax-error')) return [];
  const edits = emptyMarks(parseInFlavor(analysis.file.text), span);
  const title = edits.length > 1 ? `Add %empty to ${edits.length} alternatives` : 'Add %empty';
  return edits.length > 0 ? [{ kind: 'quickfix', title, edits, diagnostics: [] }] : [];
}
