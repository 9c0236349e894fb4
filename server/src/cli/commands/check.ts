import type { Command } from 'commander';
import { readSourceFile, UnreadableFile } from '../../host/read-file';
import { analyze, type Analysis } from '../../service/analysis';
import { baselineOf, diagnosticsAgainstBaseline, type Baseline } from '../../service/baseline';
import { fileReport } from '../../service/check-report';
import { diagnosticExplainer } from '../../service/explanation/explained-diagnostics';
import { sourceFile } from '../../service/source-file';
import { CheckedFiles } from '../checked-files';
import { paintFor } from '../colour';
import { diagnosticText } from '../diagnostic-text';
import { EXIT, exitWith, statusFor, WrongCall } from '../exit-status';
import { jsonList } from '../json';
import { defineOption, dialectOption, formatOption, lrTypeOption, type FileOptions } from '../options';
import { complain, print } from '../output';
import { terminalText } from '../rich-text';
import { summaryText } from '../summary-text';

const PRINTERS = { text: printText, json: printJson };

interface CheckOptions extends FileOptions {
  readonly strict?: boolean;
  readonly explain?: boolean;
  readonly baseline?: string;
  readonly format: keyof typeof PRINTERS;
}

export function addCheckCommand(program: Command): void {
  program
    .command('check')
    .description('report the conflicts, dead tokens and other faults of grammars and lexers')
    .argument('<files...>', 'grammar and lexer files')
    .option('--lexer <file>', 'check the grammars against this lexer instead of finding one')
    .option('--explain', 'give each conflict an example with its two trees')
    .option('--baseline <file>', 'fail only on conflicts that this earlier version of the grammar lacks')
    .addOption(lrTypeOption())
    .option('--strict', 'fail on warnings too')
    .addOption(formatOption(Object.keys(PRINTERS)))
    .addOption(dialectOption())
    .addOption(defineOption())
    .action((paths: string[], options: CheckOptions) =>
      PRINTERS[options.format](checkEach(paths, options), options),
    );
}

/** One at a time, so that memory holds one file's automata. An unreadable file does not stop the rest. */
function* checkEach(paths: readonly string[], options: CheckOptions): Iterable<Analysis> {
  const files = new CheckedFiles(paths, options);
  const baseline =
    options.baseline === undefined ? undefined : readBaseline(options.baseline, paths, options);
  const judged = (found: Analysis) => {
    const analysis = baseline
      ? { ...found, diagnostics: diagnosticsAgainstBaseline(baseline, found) }
      : found;
    exitWith(statusFor(analysis.diagnostics, options.strict));
    return analysis;
  };
  for (const path of paths) {
    try {
      yield* files.withLexer(path).map(judged);
    } catch (error) {
      if (!(error instanceof UnreadableFile)) throw error;
      complain(error.message);
      exitWith(EXIT.cannotRun);
    }
  }
  yield* files.unlistedLexer().map(judged);
}

/** The old version often has no fitting name, as with `<(git show HEAD:parse.y)`, so it goes by the new one's. */
function readBaseline(
  path: string,
  [current, ...others]: readonly string[],
  options: CheckOptions,
): Baseline {
  if (others.length > 0)
    throw new WrongCall('--baseline compares one grammar with its earlier version. Name only one file.');
  const { dialect, define: defines, lrType } = options;
  const old = analyze(sourceFile(current, readSourceFile(path).text), { dialect, defines, lrType });
  const baseline = baselineOf(old);
  if (baseline) return baseline;
  const cause =
    old.kind === 'lexer'
      ? 'It is a lexer.'
      : (old.diagnostics.find(({ severity }) => severity === 'error') ?? old.diagnostics[0]).message;
  throw new WrongCall(`Cannot use ${path} as a baseline. ${cause}`);
}

async function printText(analyses: Iterable<Analysis>, { explain }: CheckOptions): Promise<void> {
  const paint = paintFor(process.stdout);
  for (const analysis of analyses) {
    const pieces: string[] = [];
    const explanationOf = explain ? diagnosticExplainer(analysis) : () => [];
    for (const diagnostic of analysis.diagnostics) {
      pieces.push(
        await diagnosticText(analysis.file, diagnostic, paint),
        terminalText(explanationOf(diagnostic), paint),
      );
    }
    await print([...pieces, summaryText(analysis, paint)]);
  }
}

function printJson(analyses: Iterable<Analysis>, { explain }: CheckOptions): Promise<void> {
  const reports = Array.from(analyses, (analysis) => fileReport(analysis, { explain }));
  return print(jsonList('files', reports));
}
