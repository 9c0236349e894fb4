import type { Owner } from '../collections/memo';
import { checkFlex } from '../dialects/flex/checks';
import { lowerFlex, type FlexDialect, type FlexFile } from '../dialects/flex/lower';
import { parseFlex } from '../dialects/flex/parser';
import type { FlexSyntax } from '../dialects/flex/syntax';
import { checkLegs } from '../dialects/legs/checks';
import { lowerLegs, type LegsFile } from '../dialects/legs/lower';
import { parseLegs } from '../dialects/legs/parser';
import { parseReflex } from '../dialects/reflex/parser';
import { allDfas, compileLexer, type CompiledLexer } from '../lexer/compile';
import type { TokenDfa } from '../lexer/dfa/dfa';
import { hasErrors, inFileOrder, reportInto, type Diagnostic, type Report } from '../text/diagnostic';
import type { Limits } from '../text/limits';
import { singleBytesOf, type SourceFile } from '../text/source-file';
import { runToEnd } from '../text/task';

interface LexerOptions {
  readonly readFile?: (path: string) => string | undefined;
  readonly earlier?: LexerAnalysis;
}

export type LexerAnalysis = LegsAnalysis | FlexAnalysis;

export interface LegsAnalysis extends AnyLexerAnalysis {
  readonly dialect: 'legs';
  readonly legs: LegsFile;
}

export interface FlexAnalysis extends AnyLexerAnalysis {
  readonly dialect: FlexDialect;
  readonly flex: FlexFile;
}

interface AnyLexerAnalysis extends Owner {
  readonly kind: 'lexer';
  readonly file: SourceFile;
  readonly diagnostics: readonly Diagnostic[];
  readonly limits: Limits;
  /** `states` sums the minimal DFAs of all modes. */
  readonly stats: { readonly states?: number };
  /** Built from whatever could be read, so that hover works beside an error. */
  readonly compiled: CompiledLexer;
  /** One for each mode, when the whole file has a meaning and can be run. */
  readonly dfas?: readonly TokenDfa[];
}

export function analyzeLexer(
  file: SourceFile,
  dialect: LexerAnalysis['dialect'],
  limits: Limits,
  { readFile, earlier }: LexerOptions = {},
): LexerAnalysis {
  return dialect === 'legs'
    ? analyzeLegs(file, limits, earlier)
    : analyzeFlex(file, dialect, limits, { readFile, earlier });
}

function analyzeLegs(file: SourceFile, limits: Limits, earlier: LexerAnalysis | undefined): LegsAnalysis {
  const found: Diagnostic[] = [];
  const report = reportInto(found);
  const syntax = parseLegs(file.text, limits, report);
  const legs = lowerLegs(file.text, syntax, limits, report);
  const compiled = runToEnd(compileLexer(legs.lexer, limits, earlier?.compiled));
  checkLegs(legs, compiled, hasErrors(found), report);

  // Legwork's own automata are over code points, so surrogates do not stop them.
  const isRunnable =
    !legs.syntax.hasGaps && !hasErrors(found.filter(({ code }) => code !== 'unencodable-set'));
  return { ...results(file, compiled, found, isRunnable), dialect: 'legs', legs };
}

function analyzeFlex(
  file: SourceFile,
  dialect: FlexDialect,
  limits: Limits,
  { readFile, earlier }: LexerOptions,
): FlexAnalysis {
  const found: Diagnostic[] = [];
  const report = reportInto(found);
  const syntax = parseFlexFile(file, dialect, limits, report, readFile);
  const flex = lowerFlex(file.text, syntax, dialect, limits, report);
  const compiled = runToEnd(compileLexer(flex.lexer, limits, earlier?.compiled));
  checkFlex(flex, compiled, file.lines, report);
  return { ...results(file, compiled, found, !syntax.hasGaps && !hasErrors(found)), dialect, flex };
}

export function parseFlexFile(
  file: SourceFile,
  dialect: FlexDialect,
  limits: Limits,
  report: Report,
  readFile: LexerOptions['readFile'],
): FlexSyntax {
  return dialect === 'flex'
    ? runToEnd(parseFlex(file.text, limits, report, singleBytesOf(file)))
    : runToEnd(parseReflex(file, limits, report, readFile, singleBytesOf(file)));
}

function results(
  file: SourceFile,
  compiled: CompiledLexer,
  found: Diagnostic[],
  isRunnable: boolean,
): AnyLexerAnalysis {
  const dfas = isRunnable ? allDfas(compiled) : undefined;
  const stats = dfas ? { states: dfas.reduce((sum, { stateCount }) => sum + stateCount, 0) } : {};
  return {
    kind: 'lexer',
    results: new Map(),
    file,
    diagnostics: inFileOrder(found),
    limits: compiled.limits,
    stats,
    compiled,
    dfas,
  };
}
