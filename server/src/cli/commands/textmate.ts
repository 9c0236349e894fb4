import type { Command } from 'commander';
import { resolve } from 'node:path';
import { readIfPresent, writeWholeFile } from '../../host/write-file';
import { adjustDiagnostics, checkGeneration, generateTextMate, isRunnable, isScopeName, planOutputs, type Destinations, type PlannedFile } from '../../index';
import { isFailure } from '../../text/failure';
import { printable } from '../../text/printable';
import { runToEnd } from '../../text/task';
import { CheckedFiles } from '../checked-files';
import { WrongCall } from '../exit-status';
import { reportFaults } from '../faults';
import { dialectOption, type DialectOption } from '../options';
import { failWith, print, remark } from '../output';
import { showProgress } from '../progress';

interface TextMateOptions extends DialectOption, Destinations {
  readonly scope?: string;
  readonly check?: boolean;
  readonly strict?: boolean;
}

export function addTextMateCommand(program: Command): void {
  program
    .command('textmate')
    .description('write a TextMate grammar that splits text as a lexer does')
    .argument('<lexer>', 'a lexer file')
    .option('-o, --output <file>', 'where to write the grammar; a name that ends in .tmLanguage gets a plist')
    .option('--scope <name>', "the grammar's scope name, such as source.calc")
    .option('--extension <folder>', 'write a whole VS Code extension')
    .option('--file-types <endings>', "the endings of the extension's files, such as dts,dtsi", (list) =>
      list.split(',').filter(Boolean),
    )
    .option('--check', 'write nothing, and fail if a file is out of date')
    .option('--strict', 'fail on warnings too')
    .addOption(dialectOption())
    .action(writeTextMate);
}

async function writeTextMate(path: string, options: TextMateOptions): Promise<void> {
  const { output, extension, scope, check } = options;
  const hasFiles = output !== undefined || extension !== undefined;
  if (check && !hasFiles) throw new WrongCall('--check needs -o or --extension, to know what to compare.');
  if (output === '' || extension === '') throw new WrongCall('The path to write to is empty.');
  if (options.fileTypes && extension === undefined) throw new WrongCall('--file-types needs --extension.');
  if (scope !== undefined && !isScopeName(scope))
    throw new WrongCall(`${scope} is no scope name. One looks like source.calc.`);
  if (output !== undefined && resolve(output) === resolve(path))
    throw new WrongCall(`The grammar would replace its lexer, ${path}.`);

  const files = new CheckedFiles([path], options);
  const lexer = files.lexer(path);
  await files.reportObstacles(lexer, options.strict);
  const obstructed = `Cannot write a grammar for ${path} until the above is fixed.`;
  if (!isRunnable(lexer)) return failWith(obstructed);

  showProgress(`write a grammar for ${path}`);
  const generation = runToEnd(generateTextMate(lexer, scope));
  if (isFailure(generation)) {
    if (generation.diagnostic) await reportFaults(files.shown(lexer), [generation.diagnostic]);
    return failWith(obstructed);
  }
  showProgress(`check the grammar for ${path}`);
  const { loadGrammar } = await import('../../host/textmate-engine');
  const { diagnostics, summary } = runToEnd(checkGeneration(generation, await loadGrammar(generation.json)));
  await reportFaults(files.shown(lexer), runToEnd(adjustDiagnostics(files.project, lexer.file.path, lexer, diagnostics)), options.strict);
  remark(`${summary}\n`);
  if (!hasFiles) return print([generation.json]);
  planOutputs(generation, options, readIfPresent).forEach(check ? checkFile : writeFile);
}

function checkFile({ path, state }: PlannedFile): void {
  if (state === 'current') return;
  if (state === 'foreign')
    return remark(printable(`${path} was not checked, since Legwork did not write it.`) + '\n');
  failWith(
    `${path} is ${state === 'missing' ? 'missing' : 'out of date'}. Run the command without --check to write it.`,
  );
}

function writeFile({ path, text, state }: PlannedFile): void {
  if (state === 'foreign') return remark(printable(`Kept ${path}, since Legwork did not write it.`) + '\n');
  if (state !== 'current') writeWholeFile(path, text);
  remark(printable(state === 'current' ? `${path} is up to date.` : `Wrote ${path}.`) + '\n');
}
