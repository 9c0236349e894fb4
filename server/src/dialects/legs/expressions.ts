import { unionOf, type CharSet } from '../../lexer/charset/charset';
import { choice, repeat, sequence, type Pattern } from '../../lexer/pattern';
import type { Expression, SetMember } from './syntax';

// Parts that need no expansion become patterns at once, so the limits of expansion never touch them.

export function fixed(pattern: Pattern): Expression {
  return { kind: 'fixed', pattern };
}

export function joined(kind: 'sequence' | 'choice', parts: readonly Expression[]): Expression {
  if (parts.length === 1) return parts[0];
  if (!parts.every((part) => part.kind === 'fixed')) return { kind, parts };
  return fixed((kind === 'choice' ? choice : sequence)(parts.map(({ pattern }) => pattern)));
}

export function repeated(body: Expression, min: number, max: number): Expression {
  return body.kind === 'fixed' ? fixed(repeat(body.pattern, min, max)) : { kind: 'repeat', body, min, max };
}

/** The union of the members, unless one needs expansion. */
export function fixedChars(members: readonly SetMember[]): CharSet | undefined {
  const sets = members.map(({ value }) => (value.kind === 'fixed' ? charsOf(value.pattern) : undefined));
  return sets.every((set) => set !== undefined) ? unionOf(sets) : undefined;
}

/** The set that a pattern is, if it is written as a choice among single characters. */
export function charsOf(pattern: Pattern): CharSet | undefined {
  if (pattern.kind === 'chars') return pattern.chars;
  if (pattern.kind !== 'choice') return undefined;
  const sets = pattern.parts.map(charsOf);
  return sets.every((set) => set !== undefined) ? unionOf(sets) : undefined;
}
