import type { Command } from 'commander';
import { UnreadableFile } from '../../host/read-file';
import type { Analysis } from '../../service/analysis';
import { fileReport } from '../../service/check-report';
import { CheckedFiles } from '../checked-files';
import { paintFor } from '../colour';
import { diagnosticText } from '../diagnostic-text';
import { EXIT, exitWith, statusFor } from '../exit-status';
import { jsonList } from '../json';
import { defineOption, dialectOption, formatOption, type FileOptions } from '../options';
import { complain, print } from '../output';
import { summaryText } from '../summary-text';

const PRINTERS = { text: printText, json: printJson };

interface CheckOptions extends FileOptions {
  readonly strict?: boolean;
  readonly format: keyof typeof PRINTERS;
}

export function addCheckCommand(program: Command): void {
  program
    .command('check')
    .description('report the conflicts, dead tokens and other faults of grammars and lexers')
    .argument('<files...>', 'grammar and lexer files')
    .option('--lexer <file>', 'check the grammars against this lexer instead of finding one')
    .option('--strict', 'fail on warnings too')
    .addOption(formatOption(Object.keys(PRINTERS)))
    .addOption(dialectOption())
    .addOption(defineOption())
    .action((paths: string[], options: CheckOptions) => PRINTERS[options.format](checkEach(paths, options)));
}

/** One at a time, so that memory holds one file's automata. An unreadable file does not stop the rest. */
function* checkEach(paths: readonly string[], options: CheckOptions): Iterable<Analysis> {
  const files = new CheckedFiles(paths, options);
  const judged = (analysis: Analysis) => {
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

async function printText(analyses: Iterable<Analysis>): Promise<void> {
  const paint = paintFor(process.stdout);
  for (const analysis of analyses) {
    const pieces: string[] = [];
    for (const diagnostic of analysis.diagnostics) {
      pieces.push(await diagnosticText(analysis.file, diagnostic, paint));
    }
    await print([...pieces, summaryText(analysis, paint)]);
  }
}

function printJson(analyses: Iterable<Analysis>): Promise<void> {
  const reports = Array.from(analyses, (analysis) => fileReport(analysis));
  return print(jsonList('files', reports));
}
