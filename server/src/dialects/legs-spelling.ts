import type { TokenClass } from './new-rule';

// How Legs spells the guessed patterns of a starting lexer and of an added token.

const EXPONENT = '([eE] [\\+\\-]? $[0-9]+)';
export const CLASS_PATTERNS: Readonly<Record<TokenClass, string>> = {
  identifier: '$[a-z A-Z _] $[a-z A-Z 0-9 _]*',
  integer: '$[0-9]+ | 0 [xX] $[0-9 a-f A-F]+',
  real: `$[0-9]+ (. $[0-9]+ ${EXPONENT}? | ${EXPONENT})`,
  string: ['"', "'"]
    .map((quote) => `${quote} ([$Any - ${quote} \\\\ \\n] | \\\\ $Any)* ${quote}`)
    .join(' | '),
};
const ESCAPES = new Map([
  ['\n', '\\n'],
  ['\t', '\\t'],
  [' ', '\\s'],
]);

export function escaped(text: string): string {
  return text.replace(/[\\#|$?*+()[\]&^:/-]|[\p{C}\p{Z}]/gu, (char) =>
    /[!-~]/.test(char) ? `\\${char}` : (ESCAPES.get(char) ?? `\\u{${char.codePointAt(0)?.toString(16)}}`),
  );
}
