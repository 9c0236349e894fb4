import { isCompiled } from '../../analysis/analysis';
import { isConflictDiagnostic } from '../../analysis/diagnostics/conflicts';
import { describeExplanation } from '../../analysis/explanation/describe-explanation';
import type { ExampleTexts } from '../../analysis/explanation/example-text';
import { explanationsOf } from '../../analysis/explanation/explanations';
import { focused } from '../../analysis/explanation/focus';
import { lostByDefault } from '../../analysis/explanation/lost-inputs';
import type { Derivation } from '../../grammar/explain/derivation';
import type { Explanation } from '../../grammar/explain/explainer';
import { Budget } from '../../text/budget';
import type { Diagnostic } from '../../text/diagnostic';
import { code, paragraph, type RichText } from '../../text/rich-text';
import { runToEnd } from '../../text/task';
import type { CheckResult } from './check';

/** Gives the explanation of a conflict's diagnostic, and nothing for any other. */
export function diagnosticExplainer(result: CheckResult): (diagnostic: Diagnostic) => RichText {
  const { analysis, partners } = result;
  if (!isCompiled(analysis)) return () => [];
  const explanations = explanationsOf(analysis);
  const shortest = explanations.texts(partners.at(0)?.pair);
  const spent = new Budget();
  let hasEnded = false;
  return (diagnostic) => {
    if (!isConflictDiagnostic(diagnostic) || hasEnded) return [];
    const { causes } = diagnostic.root;
    const [conflict] = causes[0].conflicts;
    const lost = runToEnd(lostByDefault(analysis, causes, spent));
    hasEnded = explanations.pastLimit !== undefined;
    const explanation = runToEnd(explanations.explain(conflict));
    const texts = runToEnd(shortest.fittedTo(explanation));
    return [
      ...runToEnd(describeExplanation(explanations, texts, conflict, explanation, lost)),
      ...(typeof explanation === 'string' ? [] : wholeInputs(texts, explanation)),
    ];
  };
}

/** An example is often only a part of an input, which `parse` would reject. */
function wholeInputs(texts: ExampleTexts, explanation: Explanation): RichText {
  const textsOf = (trees: readonly Derivation[]) => [...new Set(trees.map((tree) => texts.textOf(tree)))];
  const [shown, whole] = [focused(explanation), explanation.sentences].map(textsOf);
  if (whole.every((text) => shown.includes(text))) return [];
  const [first, second] = whole.map((text) => code(text.replaceAll('\n', '\\n') || '(no text)'));
  return [
    second
      ? paragraph('As whole inputs: ', first, ' and ', second, '.')
      : paragraph('As a whole input: ', first, '.'),
  ];
}
