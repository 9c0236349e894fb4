import type { Analysis, GrammarAnalysis } from '../../analysis/analysis';
import { isConflictDiagnostic } from '../../analysis/diagnostics/conflicts';
import { once } from '../../collections/memo';
import type { ConflictCause } from '../../grammar/lr/conflict-causes';
import type { Diagnostic } from '../../text/diagnostic';
import { firstFrom } from '../../text/sorted-spans';
import { byStart, textOf, type Span } from '../../text/span';
import { ruleKeys } from './rule-keys';

const MAX_QUOTED = 200;

/**
 * Says what each of a file's diagnostics is about, in words that outlive edits elsewhere and a change of its
 * message. A conflict has one subject for each token, and any other diagnostic has one.
 */
export function subjectFinder(analysis: Analysis): (found: Diagnostic) => string[] {
  const quote = (span: Span) =>
    textOf(analysis.file.text, span).slice(0, MAX_QUOTED).replace(/\s+/g, ' ').trim();
  const inRules = once(() => (analysis.kind === 'grammar' ? ruleSubjects(analysis, quote) : undefined));
  // What concerns the whole file marks no text.
  return (found) => inRules()?.(found) ?? [quote(found.span) || found.message.replace(/\d[\d,]*/g, 'N')];
}

/** In a rule, text such as `{` or `$1` means nothing without that rule. */
function ruleSubjects(
  analysis: GrammarAnalysis,
  quote: (span: Span) => string,
): ((found: Diagnostic) => string[] | undefined) | undefined {
  const { grammar, mentions } = analysis;
  if (!grammar) return undefined;
  const keys = ruleKeys(grammar).map((key) => key.replace(/ |$/, ':$&'));
  const ofCause = ({ production, rival, tokens }: ConflictCause) => {
    const rules = [keys[production], keys[rival]].sort().join(' / ');
    return tokens.map((token) => `${rules}, on ${grammar.symbols[token].name}`);
  };
  const names = new Map(
    mentions.flatMap(({ role, span }) => (role === 'use' ? [] : [[span.start, span.end]])),
  );
  const rules = grammar.productions
    .flatMap(({ lhs, span }, id) => (grammar.symbols[lhs].role ? [] : { ...span, key: keys[id] }))
    .sort(byStart);
  return (found) => {
    const { span } = found;
    if (isConflictDiagnostic(found)) return found.root.causes.flatMap(ofCause);
    const at = firstFrom(rules, span.start + 1) - 1;
    if (at < 0 || names.get(span.start) === span.end) return undefined;
    const { start, key } = rules[at];
    return [start === span.start ? key : `${quote(span)} in ${key}`];
  };
}
