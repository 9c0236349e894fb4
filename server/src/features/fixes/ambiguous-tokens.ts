import type { Analysis, LexerAnalysis } from '../../analysis/analysis';
import { derived } from '../../collections/memo';
import type { Repair } from '../../dialects/repair';
import { findAmbiguities } from '../../lexer/overlaps';
import type { Diagnostic } from '../../text/diagnostic';
import { meet, type Span } from '../../text/span';
import type { Task } from '../../text/task';
import { analyzeEdited } from './edited';
import { keepsToIntent } from './intent';
import type { QuickFix } from './quick-fix';

const MAX_AMBIGUITIES = 3;

/** By a candidate's edits, whether it is an improvement. */
const verdictsOf = derived<LexerAnalysis, [], Map<string, boolean>>(() => new Map());

/** The dialect's ways to break a tie. Only those that compile to fewer faults. */
export function* findAmbiguityFixes(analysis: Analysis, span: Span): Task<QuickFix[]> {
  if (analysis.kind !== 'lexer') return [];
  const { compiled, lowered, diagnostics } = analysis;
  if (!lowered.tieBreaks || !diagnostics.some(({ code }) => code === 'ambiguous-tokens')) return [];
  const verdicts = verdictsOf(analysis);
  const met = findAmbiguities(compiled).filter(({ rules }) =>
    rules.some((rule) => meet(lowered.ruleSpans[rule], span)),
  );
  const fixes = new Map<string, QuickFix>();
  for (const { rules } of met.slice(0, MAX_AMBIGUITIES)) {
    const places = [...rules.slice(-1), ...rules.slice(0, -1)]
      .map((rule) => compiled.lexer.rules[rule].span.start)
      .join();
    const answered = diagnostics.filter(
      (found) => found.code === 'ambiguous-tokens' && placesOf(found) === places,
    );
    for (const repair of answered.length > 0 ? lowered.tieBreaks(rules) : []) {
      const { title, edits } = repair;
      const key = JSON.stringify(edits);
      verdicts.set(key, verdicts.get(key) ?? (yield* isImprovement(analysis, repair)));
      if (verdicts.get(key)) fixes.set(title, { kind: 'quickfix', title, edits, diagnostics: answered });
    }
  }
  return [...fixes.values()];
}

function placesOf(found: Diagnostic): string {
  return [found, ...found.related].map(({ span }) => span.start).join();
}

function* isImprovement(before: LexerAnalysis, { edits, intent }: Repair): Task<boolean> {
  const after = yield* analyzeEdited(before, edits);
  const count = (all: readonly Diagnostic[], isAmbiguity: boolean) =>
    all.filter(({ code }) => (code === 'ambiguous-tokens') === isAmbiguity).length;
  return (
    after.kind === 'lexer' &&
    (yield* keepsToIntent(before, after, intent)) &&
    count(after.diagnostics, true) < count(before.diagnostics, true) &&
    count(after.diagnostics, false) <= count(before.diagnostics, false)
  );
}
