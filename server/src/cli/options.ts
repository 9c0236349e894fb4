import { InvalidArgumentError, Option } from 'commander';
import { COST_MODELS, DIALECT_NAMES, LR_TYPES, type CostModel, type LrType } from '../index';
import { PROJECT_FILE } from '../text/limits';

export interface DialectOption {
  readonly dialect?: string;
}

export interface FileOptions extends DialectOption {
  /** False for `--no-lexer`. */
  readonly lexer?: string | false;
  readonly lrType?: LrType;
  readonly costModel?: CostModel;
  readonly define?: readonly string[];
}

export function defineOption(): Option {
  return new Option(
    '-D, --define <name>',
    'define a name for conditionals, or a Bison variable as in lr.type=ielr (repeatable)',
  ).argParser((name, earlier: string[] | undefined) => [...(earlier ?? []), name]);
}

export function lexerOption(): Option {
  return new Option('--lexer <file>', 'use this lexer instead of finding one');
}

export function noLexerOption(): Option {
  return new Option(
    '--no-lexer',
    "use the default scanner, which reads the grammar's literals and token names",
  );
}

export function lexerCommandOption(): Option {
  return new Option('--lexer-command <command>', 'take the tokens from what this shell command prints')
    .conflicts('lexer')
    .argParser((line) => {
      if (line.trim() === '') throw new InvalidArgumentError('It must not be empty.');
      return line;
    });
}

export function runCommandsOption(): Option {
  return new Option('--run-commands', `allow the commands in ${PROJECT_FILE} to run`);
}

export function dialectOption(): Option {
  return new Option('--dialect <name>', 'read files as this dialect instead of detecting it').choices(
    DIALECT_NAMES,
  );
}

export function lrTypeOption(): Option {
  return new Option('--lr-type <type>', "build the grammars' tables by this construction").choices(LR_TYPES);
}

export function costModelOption(): Option {
  return new Option('--cost-model <model>', 'what it costs to invent a token in a repair')
    .choices(COST_MODELS)
    .default(COST_MODELS[0]);
}

/** The first format is the default. */
export function formatOption(formats: readonly string[]): Option {
  return new Option('--format <format>', 'how to print the results').choices(formats).default(formats[0]);
}

export function stateOption(description: string): Option {
  return new Option('--state <numbers>', `${description}, such as 12 or 12,40`).argParser(numberList);
}

export function numberFrom(least: number): (text: string) => number {
  return (text) => {
    if (/^\d{1,9}$/.test(text) && Number(text) >= least) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from ${least}.`);
  };
}

export function numberList(text: string, earlier: readonly number[] = []): number[] {
  return [...earlier, ...text.split(',').map(numberFrom(0))];
}

export function fileTypesOption(): Option {
  return new Option(
    '--file-types <endings>',
    "the endings of the language's files, such as dts,dtsi",
  ).argParser((list) => list.split(',').filter(Boolean));
}
