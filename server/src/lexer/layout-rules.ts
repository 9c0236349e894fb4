import { difference } from './charset/charset';
import type { Rule } from './lexer';
import type { Pattern } from './pattern';

const WHITE_SPACE = [
  9, 14, 32, 33, 0x85, 0x86, 0xa0, 0xa1, 0x1680, 0x1681, 0x2000, 0x200b, 0x2028, 0x202a, 0x202f, 0x2030,
  0x205f, 0x2060, 0x3000, 0x3001,
];

/** Whether a rule's name or pattern says that it is for comments or white space. */
export function looksLikeLayout({ name, pattern }: Rule): boolean {
  return /comment/i.test(name) || matchesOnlyWhiteSpace(pattern);
}

function matchesOnlyWhiteSpace(pattern: Pattern): boolean {
  if (pattern.kind === 'chars') return difference(pattern.chars, WHITE_SPACE).length === 0;
  return pattern.kind === 'repeat'
    ? matchesOnlyWhiteSpace(pattern.body)
    : pattern.parts.every(matchesOnlyWhiteSpace);
}
