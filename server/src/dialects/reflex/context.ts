import type { BytePatterns } from '../../lexer/charset/utf8-pattern';
import type { Pattern } from '../../lexer/pattern';
import type { FileSize } from '../file-size';

export interface Flags {
  readonly ignoresCase: boolean;
  readonly dotIsAll: boolean;
  readonly skipsSpace: boolean;
  readonly isUnicode: boolean;
}

export interface KnownDefinition {
  readonly text: string;
  /** The options above it. Later ones do not change how it is read. */
  readonly flags: Flags;
}

/** What a lexer and the files that it includes share, as far as they have been read. */
export interface ReflexContext {
  readonly definitions: Map<string, KnownDefinition>;
  /** The options that are on, with their values. */
  readonly options: Map<string, string>;
  readonly patterns: BytePatterns;
  /** By the character and the flags that bear on it. */
  readonly literals: Map<number, Pattern>;
  readonly readFile: ((path: string) => string | undefined) | undefined;
  readonly size: FileSize;
  expandedBytes: number;
  includeCount: number;
}

export function flagsOf({ options }: ReflexContext): Flags {
  return {
    ignoresCase: options.has('case-insensitive'),
    dotIsAll: options.has('dotall'),
    skipsSpace: options.has('freespace'),
    isUnicode: options.has('unicode'),
  };
}
