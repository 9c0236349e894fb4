import { Option, type Command } from 'commander';
import { readSourceFile } from '../../host/read-file';
import { tuneCompilerFor } from '../../host/short-run';
import { FileError } from '../../host/system-error';
import { diagnosticExplainer, fileReport, inSource, readBaseline, type CheckOptions } from '../../index';
import { isFailure } from '../../text/failure';
import { runToEnd } from '../../text/task';
import { BaselineWriter, isBaselineFile, readBaselineFile } from '../baseline-file';
import { CheckedFiles, type CheckedFile } from '../checked-files';
import { diagnosticText } from '../diagnostic-text';
import { exitWith, statusFor, WrongCall } from '../exit-status';
import { isFolder, withFoldersListed } from '../folders';
import { jsonList } from '../json';
import {
  defineOption,
  dialectOption,
  formatOption,
  lrTypeOption,
  runCommandsOption,
  type FileOptions,
} from '../options';
import { giveUp, print } from '../output';
import { showProgress } from '../progress';
import { terminalText } from '../rich-text';
import { sarifLog } from '../sarif';
import { summaryText } from '../summary-text';

const PRINTERS = { text: printText, json: printJson, sarif: printSarif };

interface CheckFlags extends FileOptions {
  readonly strict?: boolean;
  readonly explain?: boolean;
  readonly runCommands?: boolean;
  readonly baseline?: string;
  readonly writeBaseline?: string;
  readonly format: keyof typeof PRINTERS;
}

export function addCheckCommand(program: Command): void {
  program
    .command('check')
    .description('report the conflicts, dead tokens and other faults of grammars and lexers')
    .argument('<paths...>', 'grammar and lexer files, or folders to search for them')
    .option('--lexer <file>', 'check the grammars against this lexer instead of finding one')
    .option('--explain', 'give each conflict an example with its two trees')
    .option(
      '--baseline <file>',
      'fail only on what is new since this baseline, or this earlier version of the grammar',
    )
    .addOption(
      new Option('--write-baseline <file>', 'record the present diagnostics, for --baseline').conflicts(
        'baseline',
      ),
    )
    .addOption(lrTypeOption())
    .option('--strict', 'fail on warnings too')
    .addOption(formatOption(Object.keys(PRINTERS)))
    .addOption(dialectOption())
    .addOption(defineOption())
    .addOption(runCommandsOption())
    .action(async (paths: string[], options: CheckFlags) => {
      const failures: string[] = [];
      return PRINTERS[options.format](await checkEach(paths, options, failures), options, failures);
    });
}

/** One at a time, so that memory holds one file's automata. An unreadable file does not stop the rest. */
async function checkEach(
  named: readonly string[],
  options: CheckFlags,
  failures: string[],
): Promise<Iterable<CheckedFile>> {
  const fail = (message: string) => {
    failures.push(message);
    giveUp(message);
  };
  const writer = options.writeBaseline === undefined ? undefined : new BaselineWriter(options.writeBaseline);
  const { paths, found } = withFoldersListed(named, fail);
  if (!options.explain) await tuneCompilerFor(paths);
  const files = new CheckedFiles(paths, options, found);
  if (options.runCommands) for (const path of paths) await files.preprocess(path);
  const checkOptions: CheckOptions = {
    ...(options.baseline !== undefined && baselineFrom(options.baseline, named, files)),
    onRecord: writer && ((path, recorded) => writer.add(path, recorded)),
  };
  function* check(path: string): Iterable<CheckedFile> {
    for (const checked of files.check(path, checkOptions)) {
      if (files.isForeign(checked.analysis.version)) continue;
      if (!writer) exitWith(statusFor(checked.diagnostics, options.strict));
      yield checked;
    }
  }
  function* checkAll(): Iterable<CheckedFile> {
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
    // A baseline without an unreadable file would lose that file's entries.
    if (failures.length === 0) writer?.write();
  }
  return checkAll();
}

function baselineFrom(path: string, named: readonly string[], files: CheckedFiles): CheckOptions {
  const old = readSourceFile(path);
  if (isBaselineFile(old.text)) return { recorded: readBaselineFile(path, old.text) };
  if (named.length > 1 || isFolder(named[0])) {
    throw new WrongCall(
      '--baseline compares one grammar with its earlier version. Name only one file, or give a baseline from --write-baseline.',
    );
  }
  const baseline = runToEnd(readBaseline(files.project, files.version(named[0]), old));
  if (isFailure(baseline)) throw new WrongCall(`Cannot use ${path} as a baseline. ${baseline.message}`);
  return { baseline };
}

async function printText(files: Iterable<CheckedFile>, { explain }: CheckFlags): Promise<void> {
  for (const checked of files) {
    const pieces: string[] = [];
    const explanationOf = explain ? diagnosticExplainer(checked) : () => [];
    for (const [index, diagnostic] of inSource(checked).diagnostics.entries()) {
      pieces.push(
        diagnosticText(checked.file, diagnostic),
        terminalText(explanationOf(checked.diagnostics[index])),
      );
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
