import type { ReturnedToken } from './action';

const ESCAPES = new Map(
  [..."\x07\b\t\n\v\f\r'\\"].map((char, index) => [char.charCodeAt(0), "abtnvfr'\\"[index]]),
);

/** A byte as a C character literal, which is how a grammar spells it: `'+'`, `'\n'`, `'\200'`. */
export function characterKind(code: number): string {
  const isPlain = code >= 0x20 && code < 0x7f;
  const escape = ESCAPES.get(code) ?? (isPlain ? undefined : code.toString(8).padStart(3, '0'));
  return `'${escape === undefined ? String.fromCharCode(code) : `\\${escape}`}'`;
}

/** The name of what an action returns, where it has one. */
export function returnedKind(token: ReturnedToken, firstByte?: number): string | undefined {
  if (token.kind === 'name') return token.name;
  if (token.kind === 'character') return characterKind(token.code);
  return token.kind === 'first-character' && firstByte !== undefined ? characterKind(firstByte) : undefined;
}
