import { Option } from 'commander';
import { DIALECT_NAMES, type DialectName } from '../service/analysis';

export interface DialectOption {
  readonly dialect?: DialectName;
}

export function dialectOption(): Option {
  return new Option('--dialect <name>', 'read files as this dialect instead of detecting it').choices(
    DIALECT_NAMES,
  );
}

/** The first format is the default. */
export function formatOption(formats: readonly string[]): Option {
  return new Option('--format <format>', 'how to print the results').choices(formats).default(formats[0]);
}
