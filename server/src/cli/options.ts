import { Option } from 'commander';
import { DIALECT_NAMES, LR_TYPES, type DialectName, type LrType } from '../service/analysis';

export interface DialectOption {
  readonly dialect?: DialectName;
}

export interface FileOptions extends DialectOption {
  readonly lexer?: string;
  readonly lrType?: LrType;
  readonly define?: readonly string[];
}

/** As in Lemon, a value after `=` is dropped. */
export function defineOption(): Option {
  return new Option('-D, --define <name>', "define a name for Lemon's %ifdef and %if (repeatable)").argParser(
    (name, earlier: string[] | undefined) => [...(earlier ?? []), name.replace(/=.*/s, '')],
  );
}

export function dialectOption(): Option {
  return new Option('--dialect <name>', 'read files as this dialect instead of detecting it').choices(
    DIALECT_NAMES,
  );
}

export function lrTypeOption(): Option {
  return new Option('--lr-type <type>', "build the grammars' tables by this construction").choices(LR_TYPES);
}

/** The first format is the default. */
export function formatOption(formats: readonly string[]): Option {
  return new Option('--format <format>', 'how to print the results').choices(formats).default(formats[0]);
}
