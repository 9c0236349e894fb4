import { isCompiled } from '../../analysis/analysis';
import { isConflictDiagnostic } from '../../analysis/diagnostics/conflicts';
import { describeExplanation } from '../../analysis/explanation/describe-explanation';
import { explanationsOf } from '../../analysis/explanation/explanations';
import type { Diagnostic } from '../../text/diagnostic';
import type { RichText } from '../../text/rich-text';
import { runToEnd } from '../../text/task';
import type { CheckResult } from './check';

/** Gives the explanation of a conflict's diagnostic, and nothing for any other. */
export function diagnosticExplainer(result: CheckResult): (diagnostic: Diagnostic) => RichText {
  const { analysis, partners } = result;
  if (!isCompiled(analysis)) return () => [];
  const explanations = explanationsOf(analysis);
  const texts = explanations.texts(partners.at(0)?.pair);
  let hasEnded = false;
  return (diagnostic) => {
    const conflict = isConflictDiagnostic(diagnostic) && diagnostic.root.causes[0].conflicts[0];
    if (!conflict || hasEnded) return [];
    hasEnded = explanations.pastLimit !== undefined;
    const explanation = runToEnd(explanations.explain(conflict));
    return runToEnd(describeExplanation(explanations, texts, conflict, explanation));
  };
}
