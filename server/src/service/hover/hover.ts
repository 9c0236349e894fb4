import type { Analysis } from '../analysis';
import { grammarHover } from './grammar-hover';
import type { HoverResult } from './hover-result';
import { lexerHover } from './lexer-hover';

export function hover(analysis: Analysis, offset: number): HoverResult | undefined {
  switch (analysis.kind) {
    case 'grammar':
      return grammarHover(analysis, offset);
    case 'lexer':
      return lexerHover(analysis, offset);
    case 'unknown':
      return undefined;
  }
}
