import type { Command } from 'commander';
import { readSourceFile, UnreadableFile } from '../../host/read-file';
import { analyze, type Analysis } from '../../service/analysis';
import { fileReport } from '../../service/check-report';
import { paintFor } from '../colour';
import { diagnosticText } from '../diagnostic-text';
import { EXIT, exitWith, statusFor } from '../exit-status';
import { jsonList } from '../json';
import { dialectOption, formatOption, type DialectOption } from '../options';
import { complain, print } from '../output';
import { summaryText } from '../summary-text';

const PRINTERS = { text: printText, json: printJson };

interface CheckOptions extends DialectOption {
  readonly strict?: boolean;
  readonly format: keyof typeof PRINTERS;
}

export function addCheckCommand(program: Command): void {
  program
    .command('check')
    .description('report the conflicts, dead tokens and other faults of grammars and lexers')
    .argument('<files...>', 'grammar and lexer files')
    .option('--strict', 'fail on warnings too')
    .addOption(formatOption(Object.keys(PRINTERS)))
    .addOption(dialectOption())
    .action((paths: string[], options: CheckOptions) => PRINTERS[options.format](checkEach(paths, options)));
}

/** One at a time, so that memory holds one file's automata. An unreadable file does not stop the rest. */
function* checkEach(paths: readonly string[], { dialect, strict }: CheckOptions): Iterable<Analysis> {
  for (const path of paths) {
    try {
      const analysis = analyze(readSourceFile(path), { dialect });
      exitWith(statusFor(analysis.diagnostics, strict));
      yield analysis;
    } catch (error) {
      if (!(error instanceof UnreadableFile)) throw error;
      complain(error.message);
      exitWith(EXIT.cannotRun);
    }
  }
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
