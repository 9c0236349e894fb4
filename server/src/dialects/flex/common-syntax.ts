import type { Reader } from './reader';
import type { Scope } from './syntax';

// What Flex and RE/flex parse alike.

export const BAD_CONDITION_LIST = 'Start conditions are written <A>, <A,B> or <*>, without spaces.';
export const CONTROL_ESCAPES: Readonly<Record<string, number>> = {
  a: 7,
  b: 8,
  t: 9,
  n: 10,
  v: 11,
  f: 12,
  r: 13,
};

export interface PatternFlags {
  readonly ignoresCase: boolean;
  readonly dotIsAll: boolean;
  readonly skipsSpace: boolean;
  /** Only RE/flex has a Unicode mode. */
  readonly isUnicode: boolean;
}

/** The flags inside a group whose opener is `(?on-off:`. */
export function flagsInGroup(opener: string, outer: PatternFlags): PatternFlags {
  const [on, off = ''] = opener.toLowerCase().split('-');
  const flag = (letter: string, isOn: boolean) => !off.includes(letter) && (isOn || on.includes(letter));
  return {
    ignoresCase: flag('i', outer.ignoresCase),
    dotIsAll: flag('s', outer.dotIsAll),
    skipsSpace: flag('x', outer.skipsSpace),
    isUnicode: flag('u', outer.isUnicode),
  };
}

/** Reports the scopes that are still open, and takes the second `%%` with the code after it. */
export function endRuleSection(reader: Reader, openScope: Scope | undefined): void {
  for (let scope = openScope; scope; scope = scope.parent) {
    reader.panic(reader.restOfLine(scope.start), 'This scope is never closed by a }.');
    scope.end = reader.offset;
  }
  if (reader.atEnd) return;
  reader.syntax.separators.push(reader.restOfLine());
  reader.syntax.code.push({ start: reader.lineEnd(), end: reader.text.length });
}
