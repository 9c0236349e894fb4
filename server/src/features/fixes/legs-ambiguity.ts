import { remembered } from '../../collections/memo';
import type { TokenDefinition } from '../../dialects/legs/syntax';
import { findAmbiguities } from '../../lexer/overlaps';
import type { Diagnostic } from '../../text/diagnostic';
import { insertion, replacement, type TextEdit } from '../../text/edit';
import { meet, type Span } from '../../text/span';
import type { Task } from '../../text/task';
import { listed } from '../../text/wording';
import type { Analysis, AnalysisOptions } from '../../analysis/analysis';
import type { LegsAnalysis } from '../../analysis/lexer-analysis';
import { analyzeEdited } from './edited';
import type { QuickFix } from './quick-fix';

const MAX_TOKENS = 4;
const MAX_AMBIGUITIES = 3;

type Candidate = Pick<QuickFix, 'title' | 'edits'>;

/** By a candidate's edits, whether it is an improvement. */
const known = new WeakMap<Analysis, Map<string, boolean>>();

/** A priority for each token, and each without the others' text. Only those that compile to fewer faults. */
export function* ambiguityFixesAt(
  analysis: Analysis,
  span: Span,
  options: AnalysisOptions,
): Task<QuickFix[]> {
  if (analysis.kind !== 'lexer' || analysis.dialect !== 'legs') return [];
  const { compiled, legs, diagnostics } = analysis;
  if (!diagnostics.some(({ code }) => code === 'ambiguous-tokens')) return [];
  const verdicts = remembered(known, analysis, () => new Map<string, boolean>());
  const isMet = (other: Span) => meet(other, span);
  const met = findAmbiguities(compiled).filter(({ rules }) =>
    rules.some((rule) => isMet(legs.definitions[rule])),
  );
  const fixes = new Map<string, QuickFix>();
  for (const { rules } of met.slice(0, MAX_AMBIGUITIES)) {
    const tokens = rules.map((rule) => legs.definitions[rule]);
    const places = [...tokens.slice(-1), ...tokens.slice(0, -1)].map(({ name }) => name.start).join();
    const answered = diagnostics.filter(
      (found) => found.code === 'ambiguous-tokens' && placesOf(found) === places,
    );
    if (answered.length === 0) continue;
    for (const propose of [withPriority, withoutOthers]) {
      for (const token of tokens.slice(0, MAX_TOKENS)) {
        const candidate = propose(
          analysis,
          token,
          tokens.filter((other) => other !== token),
        );
        if (!candidate) continue;
        const key = JSON.stringify(candidate.edits);
        verdicts.set(key, verdicts.get(key) ?? (yield* isImprovement(analysis, candidate.edits, options)));
        if (verdicts.get(key))
          fixes.set(candidate.title, { kind: 'quickfix', ...candidate, diagnostics: answered });
      }
    }
  }
  return [...fixes.values()];
}

function placesOf(found: Diagnostic): string {
  return [found, ...found.related].map(({ span }) => span.start).join();
}

function namesOf(tokens: readonly TokenDefinition[]): string {
  return listed(tokens.map(({ name }) => name.text));
}

/** Ambiguous tokens have the same priority, so one more is enough. */
function withPriority(
  _: LegsAnalysis,
  { name, priority }: TokenDefinition,
  others: readonly TokenDefinition[],
): Candidate {
  const text = `$priority(${(priority?.value ?? 0) + 1})`;
  return {
    title: `Give ${name.text} priority over ${namesOf(others)}`,
    edits: [priority ? replacement(priority, text) : insertion(name.end, ` ${text}`)],
  };
}

function withoutOthers(
  analysis: LegsAnalysis,
  token: TokenDefinition,
  others: readonly TokenDefinition[],
): Candidate | undefined {
  const { name, patternStart, end } = token;
  if (patternStart === undefined) return undefined;
  const written = (each: TokenDefinition) =>
    analysis.file.text.slice(
      each.patternStart ?? each.start,
      each.patternStart === undefined ? each.name.end : each.end,
    );
  // A set or a fragment may hide a token's name.
  const subtracted = others.map((other) =>
    analysis.legs.names.definitionOf(other.name.text) === other
      ? `$${other.name.text}`
      : `(${written(other)})`,
  );
  const [open, close] = written(token).includes(',') ? ['(', ')'] : ['', ''];
  return {
    title: `Subtract ${namesOf(others)} from ${name.text}`,
    edits: [insertion(patternStart, `$minus(${open}`), insertion(end, `${close}, ${subtracted.join(', ')})`)],
  };
}

function* isImprovement(
  before: LegsAnalysis,
  edits: readonly TextEdit[],
  options: AnalysisOptions,
): Task<boolean> {
  const { diagnostics } = before;
  const after = yield* analyzeEdited(before, edits, options);
  const count = (all: readonly Diagnostic[], isAmbiguity: boolean) =>
    all.filter(({ code }) => (code === 'ambiguous-tokens') === isAmbiguity).length;
  return (
    after.kind === 'lexer' &&
    count(after.diagnostics, true) < count(diagnostics, true) &&
    count(after.diagnostics, false) <= count(diagnostics, false)
  );
}
