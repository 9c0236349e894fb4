import { checkLegs } from '../dialects/legs/checks';
import { lowerLegs, type LegsFile } from '../dialects/legs/lower';
import { parseLegs } from '../dialects/legs/parser';
import { allDfas, compileLexer, type CompiledLexer } from '../lexer/compile';
import type { TokenDfa } from '../lexer/dfa/dfa';
import { hasErrors, inFileOrder, reportInto, type Diagnostic } from '../text/diagnostic';
import type { Limits } from '../text/limits';
import type { SourceFile } from './source-file';

export interface LexerAnalysis {
  readonly kind: 'lexer';
  readonly dialect: 'legs';
  readonly file: SourceFile;
  readonly diagnostics: readonly Diagnostic[];
  /** `states` sums the minimal DFAs of all modes. */
  readonly stats: { readonly states?: number };
  readonly legs: LegsFile;
  /** Built from whatever could be read, so that hover works beside an error. */
  readonly compiled: CompiledLexer;
  /** One for each mode, when the whole file has a meaning and can be run. */
  readonly dfas?: readonly TokenDfa[];
}

export function analyzeLexer(file: SourceFile, dialect: 'legs', limits: Limits): LexerAnalysis {
  const found: Diagnostic[] = [];
  const report = reportInto(found);
  const legs = lowerLegs(parseLegs(file.text, limits, report), report);
  const compiled = compileLexer(legs.lexer, limits);
  checkLegs(legs, compiled, hasErrors(found), report);

  // Legwork's own automata are over code points, so surrogates do not stop them.
  const isRunnable =
    !legs.syntax.hasGaps && !hasErrors(found.filter(({ code }) => code !== 'unencodable-set'));
  const dfas = isRunnable ? allDfas(compiled) : undefined;
  const stats = dfas ? { states: dfas.reduce((sum, { stateCount }) => sum + stateCount, 0) } : {};
  return { kind: 'lexer', dialect, file, diagnostics: inFileOrder(found), stats, legs, compiled, dfas };
}
