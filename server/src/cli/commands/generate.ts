import { Option, type Command } from 'commander';
import { guardOutput } from '../../host/output-file';
import { readIfPresent } from '../../host/write-file';
import {
  generateLexer,
  generateParser,
  isParserTarget,
  PARSER_TARGETS,
  TARGETS,
  type TargetName,
} from '../../index';
import { isFailure } from '../../text/failure';
import { runToEnd } from '../../text/task';
import { listed } from '../../text/wording';
import { CheckedFiles } from '../checked-files';
import { WrongCall } from '../exit-status';
import { updateFile } from '../generated-file';
import { defineOption, dialectOption, type FileOptions } from '../options';
import { failWith, print, remark } from '../output';
import { showProgress } from '../progress';

interface GenerateOptions extends FileOptions {
  readonly target: TargetName;
  readonly output?: string;
  readonly check?: boolean;
}

export function addGenerateCommand(program: Command): void {
  program
    .command('generate')
    .description('write a standalone lexer or parser')
    .argument('<file>', 'a .legs file for a lexer, or a grammar for a parser')
    .addOption(
      new Option('--target <language>', 'the language to write')
        .choices(Object.keys(TARGETS))
        .makeOptionMandatory(),
    )
    .option('-o, --output <file>', 'where to write the code')
    .option('--check', 'write nothing, and fail if the file is out of date')
    .option('--lexer <file>', 'give the parser this lexer instead of finding one')
    .option('--no-lexer', 'give the parser no lexer, so that it takes only your own tokens')
    .addOption(dialectOption())
    .addOption(defineOption())
    .action(generate);
}

async function generate(path: string, options: GenerateOptions): Promise<void> {
  const { output, check } = options;
  if (check && output === undefined) throw new WrongCall('--check needs -o, to know what to compare.');
  if (output !== undefined) guardOutput(output, path);

  const files = new CheckedFiles([path], options);
  const write = files.analyze(path).kind === 'grammar' ? parserText : lexerText;
  const generated = write(files, path, options);
  if (generated === undefined) return;
  if (output === undefined) return print([generated]);

  // Git may have changed the line ends.
  const present = readIfPresent(output)?.replaceAll('\r\n', '\n');
  const state = present === undefined ? 'missing' : present === generated ? 'current' : 'stale';
  updateFile({ path: output, text: generated, state }, check);
}

function lexerText(files: CheckedFiles, path: string, { target }: GenerateOptions): string | undefined {
  const lexer = files.lexer(path);
  const generated = generateLexer(lexer, target, target === 'c' ? files.partnerOf(path)?.pair : undefined);
  if (!isFailure(generated)) return generated;
  if (generated.kind === 'bad-request') throw new WrongCall(generated.message);
  files.reportObstacles(lexer);
  failWith(generated.message);
  return undefined;
}

function parserText(
  files: CheckedFiles,
  path: string,
  { target, check }: GenerateOptions,
): string | undefined {
  if (!isParserTarget(target)) {
    const targets = listed(Object.keys(PARSER_TARGETS));
    throw new WrongCall(`A parser's targets are ${targets}. For a lexer in ${target}, name the .legs file.`);
  }
  showProgress(`generate ${path}`);
  const language = files.language(path);
  const generated = runToEnd(generateParser(language, target));
  if (isFailure(generated)) {
    files.reportObstaclesOf(language);
    failWith(generated.message);
    return undefined;
  }
  for (const sentence of check ? [] : generated.remarks) remark(sentence);
  return generated.text;
}
