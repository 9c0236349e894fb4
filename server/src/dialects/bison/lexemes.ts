import { unescapeC } from '../../code/escapes';
import { matchEnd } from '../../text/match-end';
import type { Flavor } from './syntax';

export const BISON_NAME = /[A-Za-z_.][\w.-]*/y;
const OTHER_NAME = /[A-Za-z_.$\u0080-\uffff][\w.$\u0080-\uffff-]*/y;
export const SPACE = /[ \f\t\v\r\n]+/y;
export const LINE_DIRECTIVE = /(?<![^\n])#line \d+(?: ".*")?\r?\n/y;
export const REST_OF_LINE = /[^\n]*/y;
/** btyacc's inherited attributes, after a name. */
export const ARGUMENTS = /\((?:[^()\n]|\([^()\n]{0,200}\)){0,400}\)/y;
/** btyacc's action for trial parses. */
export const TRIAL_ACTION = /\[(?:[^[\]]|\[[^[\]]{0,200}\]){0,4000}\]/y;
/** `= statement;` on one line. */
export const BARE_ACTION =
  /=(?![ \t]*\/[*/])(?:"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|[^{};"'\n]){0,1000};/y;
/** A line that goes on with the grammar, where code that was left open most likely ends. */
export const GRAMMAR_RESUMES = /\n(?=[ \t]*(?:\|(?!\|)|;[ \t]*\r?\n)|%[%a-z]|[A-Za-z_][\w.-]*\s*:(?!:))/g;

export function namePattern(flavor: Flavor): RegExp {
  return flavor === 'bison' ? BISON_NAME : OTHER_NAME;
}

/** The end of the white space and comments at `from`. To Bison a comma is white space. */
export function pastBlanks(text: string, from: number): number {
  for (let at = from; ;) {
    at = matchEnd(/[ \f\t\v\r\n,]+/y, text, at) || at;
    const closer = text.startsWith('/*', at) ? '*/' : text.startsWith('//', at) ? '\n' : undefined;
    const close = closer ? text.indexOf(closer, at + 2) : -1;
    if (!closer || close < 0) return at;
    at = close + closer.length;
  }
}

/** The value of what stands between a literal's quotes, and why the generator rejects it, if it does. */
export function decodeLiteral(written: string, flavor: Flavor): { value: string; problem?: string } {
  const { text: value, badEscape } = unescapeC(written);
  if (flavor !== 'bison') return { value };
  if (badEscape) return { value, problem: `${badEscape} is not a C escape for a byte from 1 to 255.` };
  return written.includes('\0') ? { value, problem: 'A literal cannot hold a null character.' } : { value };
}

export function isOneByte(written: string, value: string): boolean {
  return value.length === 1 && (written.startsWith('\\') || value < '\x80');
}

/** Whether a character is one byte if the file is in Latin-1. An editor may have put U+FFFD for it. */
export function mayBeOneByte(written: string): boolean {
  return /^[\x80-\xff\ufffd]$/.test(written);
}

export const NOT_ONE_BYTE = 'A character literal holds one byte. Put longer text in double quotes.';
