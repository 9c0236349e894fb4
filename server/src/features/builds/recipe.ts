import type { SourceFile } from '../../text/source-file';

/** Stands for text that only running the build would tell, such as a variable that `configure` sets. */
export const UNKNOWN = '\uFFFD';

/** Variables can grow exponentially, so no value is followed past this length. */
export const MAX_VALUE_LENGTH = 20_000;

const MAX_LONG_TEXT = 4_000_000;
const SHORT_LENGTH = 200;

/** Bounds the text that the variables of one build file stand for. Past it, only a short value, such as a list of flags, is known. */
export class TextAllowance {
  private left = MAX_LONG_TEXT;

  allows(length: number): boolean {
    return length <= SHORT_LENGTH || (this.left -= length) >= 0;
  }

  take(value: string): string {
    return this.allows(value.length) ? value : UNKNOWN;
  }
}

/** A command that a build file may run on grammars or lexers. */
export interface Recipe {
  readonly words: readonly string[];
  /** The files that it reads, besides those among its words. They may hold `UNKNOWN`. */
  readonly inputs: readonly string[];
  /** Where relative paths start. */
  readonly folder: string;
  readonly file: SourceFile;
  readonly offset: number;
  /** Make's or Automake's own rule, which any written one overrides. */
  readonly isBuiltIn?: boolean;
}

const PROGRAM_VARIABLE =
  /^(?!AM_V_)(?:\w*_)??(bison|byacc|yacc|reflex|flex|lex|lemon)(?:_(?:executable|exe|prog\w*|cmd|bin))?$/i;

/** What a variable that is set elsewhere most likely holds. `${BISON_EXECUTABLE}` and `$(LEX)` name programs. */
export function unsetValue(name: string): string {
  return PROGRAM_VARIABLE.exec(name)?.[1].toLowerCase() ?? UNKNOWN;
}
