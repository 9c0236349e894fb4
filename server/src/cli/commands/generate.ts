import { Option, type Command } from 'commander';
import { guardOutput } from '../../host/output-file';
import { readIfPresent } from '../../host/write-file';
import { generateLexer, TARGETS, type TargetName } from '../../index';
import { isFailure } from '../../text/failure';
import { CheckedFiles } from '../checked-files';
import { WrongCall } from '../exit-status';
import { updateFile } from '../generated-file';
import { dialectOption, type DialectOption } from '../options';
import { failWith, print } from '../output';

interface GenerateOptions extends DialectOption {
  readonly target: TargetName;
  readonly output?: string;
  readonly check?: boolean;
}

export function addGenerateCommand(program: Command): void {
  program
    .command('generate')
    .description('write a standalone lexer')
    .argument('<lexer>', 'a .legs file')
    .addOption(
      new Option('--target <language>', 'the language to write')
        .choices(Object.keys(TARGETS))
        .makeOptionMandatory(),
    )
    .option('-o, --output <file>', 'where to write the lexer')
    .option('--check', 'write nothing, and fail if the file is out of date')
    .addOption(dialectOption())
    .action(generate);
}

async function generate(path: string, options: GenerateOptions): Promise<void> {
  const { target, output, check } = options;
  if (check && output === undefined) throw new WrongCall('--check needs -o, to know what to compare.');
  if (output === '') throw new WrongCall('The path to write to is empty.');
  if (output !== undefined) guardOutput(output, path);

  const files = new CheckedFiles([path], options);
  const lexer = files.lexer(path);
  const generated = generateLexer(lexer, target);
  if (isFailure(generated)) {
    if (generated.kind === 'bad-request') throw new WrongCall(generated.message);
    await files.reportObstacles(lexer);
    return failWith(generated.message);
  }
  if (output === undefined) return print([generated]);

  // Git may have changed the line ends.
  const present = readIfPresent(output)?.replaceAll('\r\n', '\n');
  const state = present === undefined ? 'missing' : present === generated ? 'current' : 'stale';
  updateFile({ path: output, text: generated, state }, check);
}
