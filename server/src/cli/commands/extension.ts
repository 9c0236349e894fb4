import type { Command } from 'commander';
import { loadExtensionKit } from '../../host/libraries';
import { readIfPresent } from '../../host/write-file';
import { generateExtension, planFile, type ExtensionOptions } from '../../index';
import { isFailure } from '../../text/failure';
import { runToEnd } from '../../text/task';
import { CheckedFiles } from '../checked-files';
import { WrongCall } from '../exit-status';
import { updateFile } from '../generated-file';
import { defineOption, dialectOption, fileTypesOption, lexerOption, type FileOptions } from '../options';
import { failWith, remark } from '../output';
import { showProgress } from '../progress';

interface Options extends FileOptions, Omit<ExtensionOptions, 'folder'> {
  readonly output: string;
  readonly check?: boolean;
}

export function addExtensionCommand(program: Command): void {
  program
    .command('extension')
    .description("write a VS Code extension with a language server for a grammar's language")
    .argument('<grammar>', 'a grammar that has a lexer')
    .requiredOption('-o, --output <folder>', 'where to write the extension')
    .option('--name <name>', "the language's name; by default, the grammar's")
    .addOption(fileTypesOption())
    .option('--check', 'write nothing, and fail if a file is out of date')
    .addOption(lexerOption())
    .addOption(dialectOption())
    .addOption(defineOption())
    .action(writeExtension);
}

async function writeExtension(path: string, options: Options): Promise<void> {
  const { output: folder, check } = options;
  showProgress(`write an extension for ${path}`);
  const files = new CheckedFiles([path], options);
  const language = files.language(path);
  const kit = await loadExtensionKit();
  const generated = runToEnd(generateExtension(language, { ...options, folder }, kit));
  if (isFailure(generated)) {
    if (generated.kind === 'bad-request') throw new WrongCall(generated.message);
    files.reportObstaclesOf(language);
    const [sentence, ...details] = generated.message.split('\n');
    failWith(sentence);
    for (const line of details) remark(`  ${line}`);
    return;
  }
  for (const file of generated.files.map((each) => planFile(each, true, readIfPresent)))
    if (!check || file.state !== 'current') updateFile(file, check);
  for (const sentence of check ? [] : generated.remarks) remark(sentence);
}
