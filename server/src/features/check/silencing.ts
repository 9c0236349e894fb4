import { isCompiled, type Analysis, type GrammarAnalysis, type LexerAnalysis } from '../../analysis/analysis';
import { isConflictDiagnostic, narrowed } from '../../analysis/diagnostics/conflicts';
import { remembered } from '../../collections/memo';
import { annotationsOf } from '../../dialects/annotation-names';
import {
  ANNOTATION_PREFIX,
  Annotations,
  unknownAnnotationMessage,
  type Annotation,
} from '../../dialects/annotations';
import type { Dialect } from '../../dialects/dialect';
import type { EditingIndex, OutlineItem } from '../../dialects/editing';
import { errorExampleOf } from '../../dialects/error-examples';
import { DIAGNOSTIC_CODES, reportInto, type Diagnostic, type Report } from '../../text/diagnostic';
import { merged, spanAt, spansMeeting } from '../../text/sorted-spans';
import { byStart, FILE_START, type Span } from '../../text/span';
import type { Task } from '../../text/task';
import { didYouMean } from '../../text/wording';

const IGNORE = `${ANNOTATION_PREFIX}ignore`;

/** The diagnostics that no `@legwork.ignore` silences, and then the faults of such comments. */
export function* silence(
  analysis: Analysis,
  diagnostics: readonly Diagnostic[],
): Task<readonly Diagnostic[]> {
  const annotated = new Annotations(analysis.file.text);
  const annotations = annotated.all();
  if (analysis.kind === 'unknown' || annotations.length === 0) return diagnostics;
  const found = [...diagnostics];
  const report = reportInto(found);
  if (analysis.kind === 'grammar') checkGrammarAnnotations(analysis.dialect, annotations, report);
  const ignores = annotations.filter(({ name }) => name === 'ignore');
  if (ignores.length === 0) return found;
  const find =
    analysis.kind === 'grammar'
      ? grammarRuleFinder(analysis, yield* analysis.version.index())
      : lexerRuleFinder(analysis);
  // One long line may hold many comments.
  const known = new Map<string, readonly Span[]>();
  /** The line that the comment ends or stands above, and the rules on that line. */
  const reachOf = (annotation: Annotation): readonly Span[] => {
    const lines = annotated.linesOf(annotation);
    if (lines) return remembered(known, JSON.stringify(lines), () => find(lines));
    // What concerns the whole file is reported at its start.
    if (analysis.file.lines.lineAt(annotation.start) === 0) return [FILE_START];
    const message = `${IGNORE} has no effect here. Put it on a rule's line, or just above.`;
    report('invalid-annotation', annotation, message);
    return [];
  };
  const reaches = new Map<string, Set<readonly Span[]>>();
  for (const annotation of ignores) {
    const codes = codesOf(annotation, report);
    const reach = reachOf(annotation);
    for (const code of codes) remembered(reaches, code, () => new Set()).add(reach);
  }
  const silenced = new Map([...reaches].map(([code, all]) => [code, merged([...all].flat())]));
  const isHeard = (code: string, { start }: Span) => !spanAt(silenced.get(code) ?? [], start);
  // A comment on a rule also takes that rule's conflicts out of a diagnostic that is shown elsewhere.
  const withoutSilencedRules = (each: Diagnostic): Diagnostic[] =>
    isConflictDiagnostic(each) && isCompiled(analysis)
      ? narrowed(analysis, each, ({ production }) =>
          isHeard(each.code, analysis.grammar.productions[production].span),
        )
      : [each];
  return found.flatMap(withoutSilencedRules).filter(({ code, span }) => isHeard(code, span));
}

/** A lexer's are checked as it is lowered. */
function checkGrammarAnnotations(dialect: Dialect, annotations: readonly Annotation[], report: Report): void {
  const names = annotationsOf(dialect).map(({ name }) => name);
  for (const annotation of annotations) {
    if (!names.includes(annotation.name)) {
      report('invalid-annotation', annotation, unknownAnnotationMessage(annotation.name, names));
    } else if (annotation.name === 'error' && !errorExampleOf(annotation)) {
      const message = `${ANNOTATION_PREFIX}error needs a faulty input in double quotes, and then its message.`;
      report('invalid-annotation', annotation, message);
    }
  }
}

/** Codes are joined by commas. Whatever follows them is the author's reason. */
function codesOf(annotation: Annotation, report: Report): string[] {
  const codes = /^[\w-]+(?:[ \t]*,[ \t]*[\w-]+)*/.exec(annotation.value)?.[0];
  if (!codes) report('invalid-annotation', annotation, `${IGNORE} needs a code, such as unused-token.`);
  const all = codes?.split(/[ \t]*,[ \t]*/) ?? [];
  for (const code of all.filter((code) => !Object.hasOwn(DIAGNOSTIC_CODES, code))) {
    const advice = didYouMean(code, Object.keys(DIAGNOSTIC_CODES));
    report('invalid-annotation', annotation, `No diagnostic has the code ${code}.${advice}`);
  }
  return all;
}

/** Gives some lines, and the rules on them. */
type RuleFinder = (lines: Span & { readonly isBelow: boolean }) => readonly Span[];

function lexerRuleFinder({ lowered }: LexerAnalysis): RuleFinder {
  const sorted = lowered.ruleSpans.toSorted(byStart);
  return (lines) => [lines, ...spansMeeting(sorted, lines)];
}

function grammarRuleFinder(analysis: GrammarAnalysis, { outline }: EditingIndex): RuleFinder {
  const names = rulesIn(outline)
    .map(({ name: { start, end }, whole }) => ({ start, end, whole }))
    .sort(byStart);
  const allAlternatives = alternativesOf(
    analysis,
    names.map(({ whole }) => whole),
  );
  return (lines) => {
    const alternatives = spansMeeting(allAlternatives, lines);
    const coversAll = analysis.dialect.groupsAlternatives && (lines.isBelow || alternatives.length === 0);
    const named = coversAll ? spansMeeting(names, lines).map(({ whole }) => whole) : [];
    return [lines, ...alternatives, ...named];
  };
}

function rulesIn(items: readonly OutlineItem[]): OutlineItem[] {
  return items.flatMap((item) => (item.kind === 'nonterminal' ? item : rulesIn(item.children ?? [])));
}

/** Each with its final action, which runs to the last line before the next alternative or the rule's end. */
function alternativesOf({ grammar, file }: GrammarAnalysis, rules: readonly Span[]): Span[] {
  const spans = (grammar?.productions ?? [])
    .filter(({ lhs }) => !grammar?.symbols[lhs].role)
    .map(({ span }) => span)
    .sort(byStart);
  return spans.map(({ start, end }, at) => {
    const rule = spanAt(rules, start);
    const rest = file.text.slice(end, Math.min(spans.at(at + 1)?.start ?? Infinity, rule?.end ?? end));
    return { start, end: end + rest.lastIndexOf('}') + 1 };
  });
}
