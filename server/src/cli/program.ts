import { Command, CommanderError } from 'commander';
import { causeOf, FileError } from '../host/system-error';
import { VERSION } from '../host/version';
import { isOutOfMemory } from '../text/limits';
import { printable } from '../text/printable';
import { isFailure } from '../text/failure';
import { EXIT, exitWith, WrongCall } from './exit-status';
import { giveUp, print, printToStderr } from './output';
import { clearProgress, showProgress } from './progress';

const OUTPUT_OPTIONS = ['output', 'extension', 'writeBaseline'];

/** Runs the command line with these commands. */
export function runProgram(commands: readonly ((program: Command) => void)[]): void {
  process.on('uncaughtException', (error) => {
    reportFailure(error);
    process.exit();
  });
  const program = new Command('legwork')
    .description('Checks grammars and lexers by building their automata.')
    .version(VERSION)
    .showHelpAfterError('Add --help to see the usage.')
    .configureOutput({
      writeOut: (text) => void print([text]),
      writeErr: printToStderr,
      outputError: (text, write) => write(text.split('\n').map(printable).join('\n')),
    })
    .hook('preAction', (_, command) => {
      // An unset variable of the shell gives an empty path, which must not stand for the current folder.
      if (OUTPUT_OPTIONS.some((name) => command.getOptionValue(name) === ''))
        throw new WrongCall('The path to write to is empty.');
      showProgress(`${command.name()} ${command.args[0] ?? ''}`);
    })
    .exitOverride();
  for (const addCommand of commands) addCommand(program);
  program.parseAsync().catch(reportFailure).finally(clearProgress);
}

function reportFailure(error: unknown): void {
  if (error instanceof CommanderError) {
    // Commander has already printed its message, or the help or version that was asked for.
    if (error.exitCode !== 0) exitWith(EXIT.cannotRun);
    return;
  }
  if (error instanceof WrongCall || error instanceof FileError || isFailure(error)) giveUp(error.message);
  else giveUp(isOutOfMemory(error) ? 'Out of memory.' : `Stopped by a bug in Legwork: ${causeOf(error)}`);
}
