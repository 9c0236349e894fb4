import type { Command } from 'commander';
import { editFile } from '../../host/edit-file';
import { FileError } from '../../host/system-error';
import { format } from '../../index';
import { isFailure } from '../../text/failure';
import { printable } from '../../text/printable';
import { runToEnd } from '../../text/task';
import { CheckedFiles } from '../checked-files';
import { EXIT, exitWith } from '../exit-status';
import { withFoldersListed } from '../folders';
import { defineOption, dialectOption, type FileOptions } from '../options';
import { failWith, giveUp, print } from '../output';

interface FormatOptions extends FileOptions {
  readonly check?: boolean;
}

export function addFormatCommand(program: Command): void {
  program
    .command('format')
    .description('tidy the layout of grammars and lexers, each in its own style')
    .argument('<paths...>', 'the files to format in place, or folders to search for them')
    .option('--check', 'write nothing, and fail if a file would change')
    .addOption(defineOption())
    .addOption(dialectOption())
    .action(formatFiles);
}

async function formatFiles(named: string[], options: FormatOptions): Promise<void> {
  const { paths, found } = withFoldersListed(named, giveUp);
  for (const path of paths) {
    try {
      await formatFile(path, new CheckedFiles([path], options, found), options);
    } catch (error) {
      if (!(error instanceof FileError)) throw error;
      giveUp(error.message);
    }
  }
}

async function formatFile(path: string, files: CheckedFiles, options: FormatOptions): Promise<void> {
  const version = files.version(path);
  if (files.isForeign(version)) return;
  const result = runToEnd(format(version));
  if (isFailure(result)) {
    const { diagnostic: fault, message } = result;
    if (fault) files.report(version, [fault]);
    return failWith(`${path} was not formatted${fault ? ', because of the above.' : `. ${message}`}`);
  }
  const { edits } = result;
  if (edits.length === 0) return;
  if (options.check) {
    exitWith(EXIT.faultsFound);
    const line = version.file.lines.lineAt(edits[0].span.start) + 1;
    return print([`${printable(path)}:${line}: not formatted\n`]);
  }
  editFile(path, version.file.text, edits);
  await print([`${printable(path)}: formatted\n`]);
}
