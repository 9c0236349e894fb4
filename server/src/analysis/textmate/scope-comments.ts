import { ANNOTATION_PREFIX, Annotations } from '../../dialects/annotations';
import { isScopeName } from '../../dialects/word-lists';
import { STANDARD_SCOPES } from '../../emit/textmate/standard-scopes';
import type { Report } from '../../text/diagnostic';
import { didYouMean } from '../../text/wording';
import type { LexerAnalysis } from '../analysis';

/** As written in a comment, before a space and the scope. */
const SCOPE_ANNOTATION = `${ANNOTATION_PREFIX}scope`;

export { isScopeName };

/** Why no theme would colour a scope, if none would. */
export function themeFault(scope: string): string | undefined {
  const roots = new Set(STANDARD_SCOPES.map((each) => each.split('.')[0]));
  const [root] = scope.split('.');
  return roots.has(root)
    ? undefined
    : `Themes know no scope that starts with ${root}.${didYouMean(root, roots)}`;
}

/** The scope that a comment gives to a rule, by rule. */
export function chosenScopes(analysis: LexerAnalysis, report: Report): Map<number, string> {
  const annotations = new Annotations(analysis.file.text);
  const chosen = new Map<number, string>();
  for (const annotation of annotations.named('scope')) {
    const [scope] = annotation.value.split(/\s/);
    const rule = annotations.ruleOf(annotation, analysis.lowered.ruleSpans);
    const refuse = (message: string) => report('invalid-scope', annotation, message);
    if (!isScopeName(scope)) refuse(`${SCOPE_ANNOTATION} needs a scope name, such as keyword.control.`);
    else if (rule < 0)
      refuse(`${SCOPE_ANNOTATION} has no effect here. Put it on a rule's line, or just above.`);
    else {
      chosen.set(rule, scope);
      const fault = themeFault(scope);
      if (fault) refuse(fault);
    }
  }
  return chosen;
}
