import type { Command } from 'commander';
import { guardOutput } from '../../host/output-file';
import { tuneCompilerFor } from '../../host/short-run';
import { readIfPresent } from '../../host/write-file';
import {
  adjustDiagnostics,
  checkGeneration,
  generateTextMate,
  isRunnable,
  isScopeName,
  planOutputs,
  scopeNameAt,
  type Destinations,
} from '../../index';
import { hasErrors } from '../../text/diagnostic';
import { isFailure } from '../../text/failure';
import { runToEnd } from '../../text/task';
import { CheckedFiles } from '../checked-files';
import { WrongCall } from '../exit-status';
import { updateFile } from '../generated-file';
import { dialectOption, fileTypesOption, type DialectOption } from '../options';
import { failWith, print, remark } from '../output';
import { showProgress } from '../progress';

interface TextMateOptions extends DialectOption, Destinations {
  readonly scope?: string;
  readonly start?: string;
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
    .option('--start <condition>', 'the start condition that a file begins in')
    .option('--extension <folder>', 'write a whole VS Code extension')
    .addOption(fileTypesOption())
    .option('--check', 'write nothing, and fail if a file is out of date')
    .option('--strict', 'fail on warnings too')
    .addOption(dialectOption())
    .action(writeTextMate);
}

async function writeTextMate(path: string, options: TextMateOptions): Promise<void> {
  const { output, extension, scope, check } = options;
  const hasFiles = output !== undefined || extension !== undefined;
  if (check && !hasFiles) throw new WrongCall('--check needs -o or --extension, to know what to compare.');
  if (options.fileTypes && extension === undefined) throw new WrongCall('--file-types needs --extension.');
  if (scope !== undefined && !isScopeName(scope))
    throw new WrongCall(`${scope} is no scope name. One looks like source.calc.`);
  if (output !== undefined) guardOutput(output, path);

  await tuneCompilerFor([path]);
  const files = new CheckedFiles([path], options);
  const lexer = files.lexer(path);
  files.reportObstacles(lexer, options.strict);
  const obstructed = `Cannot write a grammar for ${path} until the above is fixed.`;
  if (!isRunnable(lexer)) return failWith(obstructed);

  showProgress(`write a grammar for ${path}`);
  const pair = runToEnd(files.project.findPair(lexer.file.path));
  const name = scope ?? scopeNameAt(options, readIfPresent, lexer.file.path, pair?.grammar.file.path);
  const generation = runToEnd(generateTextMate(lexer, name, pair, options.start));
  if (isFailure(generation)) {
    if (!generation.diagnostic) throw new WrongCall(generation.message);
    files.report(lexer, [generation.diagnostic]);
    return failWith(obstructed);
  }
  showProgress(`check the grammar for ${path}`);
  const { loadGrammar } = await import('../../host/textmate-engine');
  const { diagnostics, summary } = runToEnd(checkGeneration(generation, await loadGrammar(generation.json)));
  const adjusted = runToEnd(adjustDiagnostics(files.project, lexer.file.path, lexer, diagnostics));
  files.report(lexer, adjusted, options.strict);
  if (hasErrors(adjusted)) return failWith(obstructed);
  remark(summary);
  if (!hasFiles) return print([generation.json]);
  for (const file of planOutputs(generation, options, readIfPresent))
    if (!check || file.state !== 'current') updateFile(file, check);
}
