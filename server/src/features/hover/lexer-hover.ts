import type { LexerAnalysis } from '../../analysis/lexer-analysis';
import { flexHover } from './flex-hover';
import type { HoverResult } from './hover-result';
import { legsHover } from './legs-hover';

export function lexerHover(analysis: LexerAnalysis, offset: number): HoverResult | undefined {
  return analysis.dialect === 'legs' ? legsHover(analysis, offset) : flexHover(analysis, offset);
}
