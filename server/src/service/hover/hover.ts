import { runToEnd, type Task } from '../../text/task';
import type { Analysis } from '../analysis';
import { grammarHover } from './grammar-hover';
import type { HoverResult } from './hover-result';
import { lexerHover } from './lexer-hover';

export function hover(analysis: Analysis, offset: number): HoverResult | undefined {
  return runToEnd(hoverTask(analysis, offset));
}

/** A task, since a conflict's hover searches for its example. */
export function* hoverTask(analysis: Analysis, offset: number): Task<HoverResult | undefined> {
  switch (analysis.kind) {
    case 'grammar':
      return yield* grammarHover(analysis, offset);
    case 'lexer':
      return lexerHover(analysis, offset);
    case 'unknown':
      return undefined;
  }
}
