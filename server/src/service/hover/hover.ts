import { runToEnd, type Task } from '../../text/task';
import type { Analysis } from '../analysis';
import type { CostModel } from '../costs/measured';
import { withCosts } from './cost-hover';
import { withDirectiveHover } from './directive-hover';
import { grammarHover } from './grammar-hover';
import type { HoverResult } from './hover-result';
import { lexerHover } from './lexer-hover';
import { referenceHover } from './reference-hover';

export function hover(analysis: Analysis, offset: number): HoverResult | undefined {
  return runToEnd(hoverTask(analysis, offset));
}

/** A task, since a conflict's hover searches for its example. */
export function* hoverTask(
  analysis: Analysis,
  offset: number,
  costModel: CostModel = 'length',
): Task<HoverResult | undefined> {
  return (
    referenceHover(analysis, offset) ??
    withDirectiveHover(analysis, offset, yield* analysisHover(analysis, offset, costModel))
  );
}

function* analysisHover(
  analysis: Analysis,
  offset: number,
  costModel: CostModel,
): Task<HoverResult | undefined> {
  switch (analysis.kind) {
    case 'grammar':
      return yield* withCosts(analysis, yield* grammarHover(analysis, offset), costModel);
    case 'lexer':
      return yield* withCosts(analysis, lexerHover(analysis, offset), costModel);
    case 'unknown':
      return undefined;
  }
}
