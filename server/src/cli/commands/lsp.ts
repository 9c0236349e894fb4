import { Option, type Command } from 'commander';
import { dialectOption, type DialectOption } from '../options';

export function addLspCommand(program: Command): void {
  program
    .command('lsp')
    .description('serve an editor over the Language Server Protocol')
    .option('--stdio', 'talk over standard input and output, which is the only transport')
    // Editors add this by themselves, and the protocol library reads it from the arguments.
    .addOption(new Option('--clientProcessId <pid>').hideHelp())
    .addOption(dialectOption())
    .action(async ({ dialect }: DialectOption) => {
      (await import('../../lsp/stdio')).serveStandardStreams(dialect);
    });
}
