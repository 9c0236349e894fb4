import type { Command } from 'commander';
import { readSourceFile } from '../../host/read-file';
import { FileError } from '../../host/system-error';
import { diagnosticExplainer, fileReport, readBaseline, type Baseline, type Version } from '../../index';
import { isFailure } from '../../text/failure';
import { runToEnd } from '../../text/task';
import { CheckedFiles, type CheckedFile } from '../checked-files';
import { diagnosticText } from '../diagnostic-text';
import { exitWith, statusFor, WrongCall } from '../exit-status';
import { isFolder, withFoldersListed } from '../folders';
import { jsonList } from '../json';
import { defineOption, dialectOption, formatOption, lrTypeOption, type FileOptions } from '../options';
import { giveUp, print } from '../output';
import { showProgress } from '../progress';
import { terminalText } from '../rich-text';
import { sarifLog } from '../sarif';
import { summaryText } from '../summary-text';

const PRINTERS = { text: printText, json: printJson, sarif: printSarif };

interface CheckFlags extends FileOptions {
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
    .action((paths: string[], options: CheckFlags) => {
      const failures: string[] = [];
      const fail = (message: string) => {
        failures.push(message);
        giveUp(message);
      };
      return PRINTERS[options.format](checkEach(paths, options, fail), options, failures);
    });
}

/** One at a time, so that memory holds one file's automata. An unreadable file does not stop the rest. */
function* checkEach(
  named: readonly string[],
  options: CheckFlags,
  fail: (message: string) => void,
): Iterable<CheckedFile> {
  if (options.baseline !== undefined && (named.length > 1 || isFolder(named[0])))
    throw new WrongCall('--baseline compares one grammar with its earlier version. Name only one file.');
  const { paths, found } = withFoldersListed(named, fail);
  const files = new CheckedFiles(paths, options, found);
  const baseline =
    options.baseline === undefined
      ? undefined
      : baselineFrom(options.baseline, files.version(paths[0]), files);
  function* check(path: string): Iterable<CheckedFile> {
    for (const checked of files.check(path, { baseline })) {
      if (files.isForeign(checked.analysis.version)) continue;
      exitWith(statusFor(checked.diagnostics, options.strict));
      yield checked;
    }
  }
  for (const [index, path] of paths.entries()) {
    showProgress(`check ${paths.length > 1 ? `${index + 1}/${paths.length} ` : ''}${path}`);
    try {
      yield* check(path);
    } catch (error) {
      if (!(error instanceof FileError)) throw error;
      fail(error.message);
    }
  }
  const lexer = files.unlistedLexer();
  if (lexer !== undefined) yield* check(lexer);
}

function baselineFrom(path: string, current: Version, { project }: CheckedFiles): Baseline {
  const baseline = runToEnd(readBaseline(project, current, readSourceFile(path)));
  if (isFailure(baseline)) throw new WrongCall(`Cannot use ${path} as a baseline. ${baseline.message}`);
  return baseline;
}

async function printText(files: Iterable<CheckedFile>, { explain }: CheckFlags): Promise<void> {
  for (const checked of files) {
    const pieces: string[] = [];
    const explanationOf = explain ? diagnosticExplainer(checked) : () => [];
    for (const diagnostic of checked.diagnostics) {
      pieces.push(await diagnosticText(checked.file, diagnostic), terminalText(explanationOf(diagnostic)));
    }
    await print([...pieces, summaryText(checked)]);
  }
}

function printJson(files: Iterable<CheckedFile>, { explain }: CheckFlags): Promise<void> {
  const reports = Array.from(files, (checked) => fileReport(checked, { path: checked.file.path, explain }));
  return print(jsonList('files', reports));
}

function printSarif(files: Iterable<CheckedFile>, _: CheckFlags, failures: readonly string[]): Promise<void> {
  return print([sarifLog(files, failures)]);
}
