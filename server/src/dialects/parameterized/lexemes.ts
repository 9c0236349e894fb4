import { unescapeC } from '../../code/escapes';
import { hex } from '../../text/wording';
import { symbolTerm, type SymbolTerm, type Word } from './syntax';

/** A mark or a keyword is its own kind. */
export interface Lexeme extends Word {
  readonly kind: string;
  /** Why a lexeme of the kind `invalid` is so. */
  readonly problem?: string;
}

export function invalid(text: string, start: number, end: number, problem: string): Lexeme {
  return { kind: 'invalid', start, end, text: text.slice(start, end), problem };
}

export function strayCharacter(text: string, start: number): Lexeme {
  const character = String.fromCodePoint(text.codePointAt(start) ?? 0);
  const shown = /[!-~]/.test(character) ? character : `U+${hex(character)}`;
  const hint = character === '}' ? ' It closes no action.' : '';
  return invalid(text, start, start + character.length, `The character ${shown} means nothing here.${hint}`);
}

/** Where the literal that opens at `start` ends, or 0. It may go on over lines, and a backslash escapes any character. */
export function quotedEnd(text: string, start: number, closer = text[start]): number {
  for (let at = start + 1; at < text.length; at++) {
    if (text[at] === closer) return at + 1;
    if (text[at] === '\\') at++;
  }
  return 0;
}

/** A name, or a literal with the escapes of C. Two spellings of one text are two symbols. */
export function termOf(lexeme: Lexeme): SymbolTerm {
  return symbolTerm(lexeme, /^['"]/.test(lexeme.text) ? unescapeC(lexeme.text.slice(1, -1)).text : undefined);
}
