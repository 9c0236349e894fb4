import type { TokenDefinition } from '../../dialects/legs/syntax';
import { findAmbiguities } from '../../lexer/overlaps';
import type { Diagnostic } from '../../text/diagnostic';
import { applyEdits, insertion, replacement, type TextEdit } from '../../text/edit';
import { meet, type Span } from '../../text/span';
import type { Task } from '../../text/task';
import { listed } from '../../text/wording';
import type { Analysis } from '../analysis';
import { analyzeLexer, type LegsAnalysis } from '../lexer-analysis';
import { sourceFile } from '../source-file';
import type { QuickFix } from './quick-fix';

const MOST_TOKENS = 4;
const MOST_AMBIGUITIES = 3;

type Candidate = Pick<QuickFix, 'title' | 'edits'>;

/** A priority for each token, and each without the others' text. Only those that compile to fewer faults. */
export function* ambiguityFixesAt(analysis: Analysis, span: Span): Task<QuickFix[]> {
  if (analysis.kind !== 'lexer' || analysis.dialect !== 'legs') return [];
  const { compiled, legs, diagnostics } = analysis;
  const isMet = (other: Span) => meet(other, span);
  const met = findAmbiguities(compiled).filter(({ rules }) =>
    rules.some((rule) => isMet(legs.definitions[rule])),
  );
  const fixes = new Map<string, QuickFix>();
  for (const { rules } of met.slice(0, MOST_AMBIGUITIES)) {
    const tokens = rules.map((rule) => legs.definitions[rule]);
    const places = [...tokens.slice(-1), ...tokens.slice(0, -1)].map(({ name }) => name.start).join();
    const answered = diagnostics.filter(
      (found) => found.code === 'ambiguous-tokens' && placesOf(found) === places,
    );
    if (answered.length === 0) continue;
    for (const propose of [withPriority, withoutOthers]) {
      for (const token of tokens.slice(0, MOST_TOKENS)) {
        const candidate = propose(
          analysis,
          token,
          tokens.filter((other) => other !== token),
        );
        if (candidate && isImprovement(analysis, candidate.edits))
          fixes.set(candidate.title, { kind: 'quickfix', ...candidate, diagnostics: answered });
        yield;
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

function isImprovement({ file, compiled, diagnostics }: LegsAnalysis, edits: readonly TextEdit[]): boolean {
  const after = analyzeLexer(sourceFile(file.path, applyEdits(file.text, edits)), 'legs', compiled.limits);
  const count = (all: readonly Diagnostic[], isAmbiguity: boolean) =>
    all.filter(({ code }) => (code === 'ambiguous-tokens') === isAmbiguity).length;
  return (
    count(after.diagnostics, true) < count(diagnostics, true) &&
    count(after.diagnostics, false) <= count(diagnostics, false)
  );
}
