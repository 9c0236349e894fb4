import type { Explanation } from '../../grammar/explain/explainer';
import type { SymbolId } from '../../grammar/grammar';
import type { Action, Conflict } from '../../grammar/lr/decision';
import { decisionAt } from '../../grammar/lr/tables';
import { productionText } from '../../grammar/spelling';
import { code, codeBlock, paragraph, strong, type Block, type Inline } from '../../text/rich-text';
import type { Task } from '../../text/task';
import { capitalized } from '../../text/wording';
import { drawTrees } from './draw-tree';
import type { ExampleTexts } from './example-text';
import type { Explanations } from './explanations';
import { focused } from './focus';
import { describeLoss } from './lost-inputs';
import { usualCause } from './usual-causes';

const TAKEN = '(chosen)';
const FORBIDDEN = ' Precedence rules out a step of this example; none was found that it allows.';

/** The cause, the verdict with the example as text, and the two trees. A hover has little room, and starts with the trees. */
export function* describeExplanation(
  explanations: Explanations,
  texts: ExampleTexts,
  conflict: Conflict,
  explanation: Explanation | string,
  lost: readonly SymbolId[] | undefined,
  layout: 'report' | 'hover' = 'report',
): Task<Block[]> {
  const ofLoss = describeLoss(texts, lost);
  if (typeof explanation === 'string') return [paragraph(explanation), ...ofLoss];
  const { written: grammar, tables } = explanations;
  const { verdict, isAllowed } = explanation;
  const trees = focused(explanation);
  const examples = [
    ...new Set(trees.map((tree) => texts.textOf(tree).replaceAll('\n', '\\n') || '(no text)')),
  ];
  const drawings = drawTrees(grammar, trees);
  const taken = grammar.policy.generalized
    ? undefined
    : decisionAt(tables, conflict.state, conflict.token)?.taken;
  const heading = (action: Action) =>
    (action.kind === 'shift'
      ? `Shift ${grammar.symbols[conflict.token].name}`
      : `Reduce ${productionText(grammar, action.production)}`) +
    (action === taken ? "   ← the parser's choice" : '');
  const cause = usualCause(grammar, tables, conflict, verdict);
  const isForbidden = verdict === 'ambiguous' && !isAllowed;
  const actions = [conflict.first, conflict.second];
  const ofCause = cause ? [paragraph(...cause.description)] : [];
  const ofVerdict = paragraph(
    ...(yield* describeVerdict(explanations, conflict, explanation, examples.map(code))),
    ...(isForbidden ? [FORBIDDEN] : []),
  );
  if (layout === 'hover') {
    const labelled = actions.map((action, index) => withLabel(drawings[index], action, action === taken));
    return [codeBlock(labelled.join('\n')), ofVerdict, ...ofLoss, ...ofCause];
  }
  const headed = actions.map(
    (action, index) => `${heading(action)}\n${drawings[index].replace(/^/gm, '  ')}`,
  );
  return [...ofCause, ofVerdict, ...ofLoss, codeBlock(headed.join('\n\n'))];
}

/** The action stands in the margin, where it takes no line. */
function withLabel(drawing: string, { kind }: Action, isTaken: boolean): string {
  const label = [capitalized(kind), ...(isTaken ? [TAKEN] : [])];
  const lines = drawing.split('\n');
  return Array.from({ length: Math.max(label.length, lines.length) }, (_, at) =>
    `${(label.at(at) ?? '').padEnd(TAKEN.length)} ${lines.at(at) ?? ''}`.trimEnd(),
  ).join('\n');
}

function* describeVerdict(
  explanations: Explanations,
  conflict: Conflict,
  explanation: Explanation,
  [first, second]: Inline[],
): Task<Inline[]> {
  const compared: Inline[] = second
    ? [' Compare ', first, ' with ', second, '.']
    : [' For example: ', first, '.'];
  switch (explanation.verdict) {
    case 'ambiguous':
      return [strong('Ambiguous.'), ' ', first, ' has two trees.'];
    case 'undecided':
      if (explanation.lookahead) {
        const count = explanation.lookahead === 2 ? 'Two' : 'Three';
        const why = ' This is no ambiguity, but the parser looks only one token ahead.';
        return [strong(`${count} tokens of lookahead would settle it.`), why, ...compared];
      }
      return [strong('One token of lookahead cannot choose'), ', and no ambiguity was found.', ...compared];
    case 'lalr-only': {
      const { lrType } = explanations.grammar.policy;
      const origin = lrType === 'lr0' || lrType === 'slr' ? 'coarse lookaheads' : 'merging states';
      const isCured = yield* explanations.isCuredByIelr(conflict);
      const cure = isCured ? ', and IELR(1) tables are free of it' : ', which IELR(1) also merges';
      const why = ` It comes from ${origin}${isCured === undefined ? '' : cure}.`;
      return [strong('Canonical LR(1) does not have this conflict.'), why, ...compared];
    }
  }
}
