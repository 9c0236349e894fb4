#!/usr/bin/env node
import { Command, CommanderError } from 'commander';
import { UnreadableFile } from '../host/read-file';
import { causeOf } from '../host/system-error';
import { VERSION } from '../host/version';
import { isOutOfMemory } from '../text/limits';
import { addCheckCommand } from './commands/check';
import { addCostsCommand } from './commands/costs';
import { addGenerateCommand } from './commands/generate';
import { addGraphCommand } from './commands/graph';
import { addFormatCommand } from './commands/format';
import { addLspCommand } from './commands/lsp';
import { addParseCommand } from './commands/parse';
import { addStatesCommand } from './commands/states';
import { addTestCommand } from './commands/test';
import { addTextMateCommand } from './commands/textmate';
import { addTokensCommand } from './commands/tokens';
import { EXIT, exitWith, WrongCall } from './exit-status';
import { complain, print, remark } from './output';
import { printable } from './printable';

const COMMANDS = [
  addCheckCommand,
  addTokensCommand,
  addParseCommand,
  addCostsCommand,
  addGraphCommand,
  addStatesCommand,
  addTestCommand,
  addTextMateCommand,
  addGenerateCommand,
  addFormatCommand,
  addLspCommand,
];

function createProgram(): Command {
  const program = new Command('legwork')
    .description('Checks grammars and lexers by building their automata.')
    .version(VERSION)
    .showHelpAfterError('Add --help to see the usage.')
    .configureOutput({
      writeOut: (text) => void print([text]),
      writeErr: remark,
      outputError: (text, write) => write(text.split('\n').map(printable).join('\n')),
    })
    .exitOverride();
  for (const addCommand of COMMANDS) addCommand(program);
  return program;
}

function reportFailure(error: unknown): void {
  if (error instanceof CommanderError) {
    // Commander has already printed its message, or the help or version that was asked for.
    if (error.exitCode !== 0) exitWith(EXIT.cannotRun);
    return;
  }
  const expected = error instanceof WrongCall || error instanceof UnreadableFile;
  if (isOutOfMemory(error)) complain('Out of memory.');
  else complain(expected ? error.message : `Stopped by a bug in Legwork: ${causeOf(error)}`);
  exitWith(EXIT.cannotRun);
}

process.on('uncaughtException', (error) => {
  reportFailure(error);
  process.exit();
});
createProgram().parseAsync().catch(reportFailure);
