import { runToEnd, type Task } from '../../text/task';
import type { Analysis } from '../../analysis/analysis';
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
export function* hoverTask(analysis: Analysis, offset: number): Task<HoverResult | undefined> {
  // A symbol is no reference and no directive, and finding those would index the whole file.
  const isOnSymbol =
    analysis.kind === 'grammar' &&
    analysis.mentions.some(({ span }) => span.start <= offset && offset < span.end);
  if (isOnSymbol) return yield* analysisHover(analysis, offset);
  return (
    referenceHover(analysis, offset) ??
    withDirectiveHover(analysis, offset, yield* analysisHover(analysis, offset))
  );
}

function* analysisHover(analysis: Analysis, offset: number): Task<HoverResult | undefined> {
  switch (analysis.kind) {
    case 'grammar':
      return yield* withCosts(analysis, yield* grammarHover(analysis, offset));
    case 'lexer':
      return yield* withCosts(analysis, lexerHover(analysis, offset));
    case 'unknown':
      return undefined;
  }
}
