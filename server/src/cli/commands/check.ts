import type { Command } from 'commander';
import { readSourceFile, UnreadableFile } from '../../host/read-file';
import { analyze, type Analysis } from '../../analysis/analysis';
import { baselineOf, diagnosticsAgainstBaseline, type Baseline } from '../../features/check/baseline';
import { fileReport } from '../../features/check/check-report';
import { mostListed } from '../../features/check/cap';
import { diagnosticExplainer } from '../../features/check/explained-diagnostics';
import { CheckedFiles } from '../checked-files';
import { paintFor } from '../colour';
import { diagnosticText } from '../diagnostic-text';
import { EXIT, exitWith, statusFor, WrongCall } from '../exit-status';
import { isFolder, withFoldersListed } from '../folders';
import { jsonList } from '../json';
import { defineOption, dialectOption, formatOption, lrTypeOption, type FileOptions } from '../options';
import { complain, print } from '../output';
import { showProgress } from '../progress';
import { terminalText } from '../rich-text';
import { sarifLog } from '../sarif';
import { summaryText } from '../summary-text';

const PRINTERS = { text: printText, json: printJson, sarif: printSarif };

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
    .argument('<paths...>', 'grammar and lexer files, or folders to search for them')
    .option('--lexer <file>', 'check the grammars against this lexer instead of finding one')
    .option('--explain', 'give each conflict an example with its two trees')
    .option('--baseline <file>', 'fail only on conflicts that this earlier version of the grammar lacks')
    .addOption(lrTypeOption())
    .option('--strict', 'fail on warnings too')
    .addOption(formatOption(Object.keys(PRINTERS)))
    .addOption(dialectOption())
    .addOption(defineOption())
    .action((paths: string[], options: CheckOptions) => {
      const failures: string[] = [];
      const fail = ({ message }: UnreadableFile) => {
        failures.push(message);
        complain(message);
        exitWith(EXIT.cannotRun);
      };
      return PRINTERS[options.format](checkEach(paths, options, fail), options, failures);
    });
}

/** One at a time, so that memory holds one file's automata. An unreadable file does not stop the rest. */
function* checkEach(
  named: readonly string[],
  options: CheckOptions,
  fail: (error: UnreadableFile) => void,
): Iterable<Analysis> {
  if (options.baseline !== undefined && (named.length > 1 || isFolder(named[0])))
    throw new WrongCall('--baseline compares one grammar with its earlier version. Name only one file.');
  const { paths, found } = withFoldersListed(named, fail);
  const files = new CheckedFiles(paths, options, found);
  const baseline =
    options.baseline === undefined ? undefined : readBaseline(options.baseline, paths[0], files);
  const judged = (checked: Analysis) => {
    const reported = files.reported(checked);
    const analysis = baseline
      ? { ...reported, diagnostics: diagnosticsAgainstBaseline(baseline, reported) }
      : reported;
    exitWith(statusFor(analysis.diagnostics, options.strict));
    return {
      ...analysis,
      diagnostics: mostListed(analysis.diagnostics, files.optionsFor(analysis.file.path).limits),
    };
  };
  for (const [index, path] of paths.entries()) {
    showProgress(`check ${paths.length > 1 ? `${index + 1}/${paths.length} ` : ''}${path}`);
    try {
      const analyses = files.withLexer(path);
      yield* analyses.filter((analysis) => !files.isForeign(analysis)).map(judged);
    } catch (error) {
      if (!(error instanceof UnreadableFile)) throw error;
      fail(error);
    }
  }
  yield* files.unlistedLexer().map(judged);
}

/** The old version often has no fitting name, as with `<(git show HEAD:parse.y)`, so it goes by the new one's. */
function readBaseline(path: string, current: string, files: CheckedFiles): Baseline {
  const old = analyze({ ...readSourceFile(path), path: current }, files.optionsFor(current));
  const baseline = baselineOf(files.reported(old));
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

function printSarif(
  analyses: Iterable<Analysis>,
  _: CheckOptions,
  failures: readonly string[],
): Promise<void> {
  return print([sarifLog(analyses, failures)]);
}
