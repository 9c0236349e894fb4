import type { Command } from 'commander';
import { format, parse, relative, resolve } from 'node:path';
import { createFile } from '../../host/write-file';
import { scaffoldLexer } from '../../index';
import { isFailure } from '../../text/failure';
import { runToEnd } from '../../text/task';
import { CheckedFiles } from '../checked-files';
import { WrongCall } from '../exit-status';
import { defineOption, dialectOption, type FileOptions } from '../options';
import { failWith, remark } from '../output';

interface ScaffoldOptions extends FileOptions {
  readonly output?: string;
}

export function addScaffoldCommand(program: Command): void {
  program
    .command('scaffold')
    .description("write a starting .legs lexer from a grammar's tokens")
    .argument('<grammar>', 'a grammar file')
    .option('-o, --output <file>', 'where to write the lexer, instead of beside the grammar')
    .addOption(dialectOption())
    .addOption(defineOption())
    .action(scaffold);
}

function scaffold(path: string, options: ScaffoldOptions): void {
  const { output = format({ ...parse(path), base: undefined, ext: '.legs' }) } = options;
  if (!output.endsWith('.legs')) throw new WrongCall("The lexer's name must end in .legs.");
  const files = new CheckedFiles([path], options);
  const grammar = files.grammar(path);
  const text = runToEnd(scaffoldLexer(grammar, resolve(output)));
  if (isFailure(text)) {
    files.reportObstacles(grammar);
    return failWith(text.message);
  }
  const before = files.partnerOf(path)?.path;
  if (!createFile(output, text))
    throw new WrongCall(`${output} exists already, and was kept. Name another file with -o.`);
  const after = new CheckedFiles([path], options).partnerOf(path)?.path;
  const sentences = [`Wrote ${output}.`];
  if (after !== resolve(output))
    sentences.push(`To use it with ${path}, name it with --lexer or @legwork.lexer.`);
  else if (before !== undefined && before !== after)
    sentences.push(`${path} is now paired with it, and no longer with ${relative('', before)}.`);
  remark(sentences.join(' '));
}
