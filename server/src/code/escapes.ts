const SIMPLE_ESCAPES = new Map([
  ['a', '\x07'],
  ['b', '\b'],
  ['f', '\f'],
  ['n', '\n'],
  ['r', '\r'],
  ['t', '\t'],
  ['v', '\v'],
  ['\\', '\\'],
  ['?', '?'],
  ["'", "'"],
  ['"', '"'],
]);

const ESCAPE = /\\(?:([0-7]{1,3})|x([\da-fA-F]+)|u([\da-fA-F]{4})|U([\da-fA-F]{8})|([^]))/gu;

export interface Unescaped {
  readonly text: string;
  /** The first escape that C does not have, or whose number is not from 1 to `largestCode`. */
  readonly badEscape: string | undefined;
}

/** Decodes the inside of a C string or character literal. A bad escape stands for its last character. */
export function unescapeC(source: string, largestCode = 0xff): Unescaped {
  let badEscape: string | undefined;
  const decode = (escape: string, ...[octal, hex, short, long, other]: (string | undefined)[]) => {
    if (other !== undefined) {
      if (!SIMPLE_ESCAPES.has(other)) badEscape ??= escape;
      return SIMPLE_ESCAPES.get(other) ?? other;
    }
    const code = octal ? parseInt(octal, 8) : parseInt(hex ?? short ?? long ?? '', 16);
    if (code === 0 || code > largestCode) badEscape ??= escape;
    return code > 0x10ffff ? escape.slice(-1) : String.fromCodePoint(code);
  };
  const text = source.includes('\\') ? source.replace(ESCAPE, decode) : source;
  return { text, badEscape };
}
