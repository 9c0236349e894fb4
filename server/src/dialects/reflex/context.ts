import type { BytePatterns } from '../../lexer/charset/utf8-pattern';
import type { Pattern } from '../../lexer/pattern';
import type { FileSize } from '../file-size';
import type { PatternFlags } from '../flex/common-syntax';

export interface KnownDefinition {
  readonly text: string;
  /** The options above it. Later ones do not change how it is read. */
  readonly flags: PatternFlags;
}

/** What a lexer and the files that it includes share, as far as they have been read. */
export interface ReflexContext {
  readonly definitions: Map<string, KnownDefinition>;
  /** The options that are on, with their values. */
  readonly options: Map<string, string>;
  readonly patterns: BytePatterns;
  /** The pattern of each literal, by its character and the flags that bear on it. */
  readonly literals: Map<number, Pattern>;
  readonly readFile: ((path: string) => string | undefined) | undefined;
  readonly size: FileSize;
  expandedBytes: number;
  includeCount: number;
}

export function flagsOf({ options }: ReflexContext): PatternFlags {
  return {
    ignoresCase: options.has('case-insensitive'),
    dotIsAll: options.has('dotall'),
    skipsSpace: options.has('freespace'),
    isUnicode: options.has('unicode'),
  };
}
