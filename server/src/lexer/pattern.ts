import { NO_CHARS, singleChar, type CharSet } from './charset/charset';

/** A regular expression over sets of characters. Readers bound its depth, so code may recurse on it. */
export type Pattern =
  | { readonly kind: 'chars'; readonly chars: CharSet }
  /** With `graph`, it is the result of an operator on whole patterns, and `parts` spell the graph out. */
  | { readonly kind: 'sequence'; readonly parts: readonly Pattern[]; readonly graph?: PatternGraph }
  | { readonly kind: 'choice'; readonly parts: readonly Pattern[] }
  /** `max` may be `Infinity`. A lazy repeat stops once its rule has matched. */
  | {
      readonly kind: 'repeat';
      readonly body: Pattern;
      readonly min: number;
      readonly max: number;
      readonly isLazy?: boolean;
    };

/** An automaton that starts in state 0. Every state leads to a match. */
export interface PatternGraph {
  readonly moves: readonly (readonly { readonly chars: CharSet; readonly to: number }[])[];
  readonly accepts: readonly boolean[];
  /** The graph was too large to spell out. The parts match more: its first characters, then any of its others. */
  readonly isOnlyOutlined?: boolean;
}

export function isOnlyOutlined(pattern: Pattern): boolean {
  return pattern.kind === 'sequence' && pattern.graph?.isOnlyOutlined === true;
}

export const MATCHES_NOTHING: Pattern = { kind: 'chars', chars: NO_CHARS };

export const EMPTY: Pattern = { kind: 'sequence', parts: [] };

const SMALL_CHARS = Array.from({ length: 256 }, (_, char) => anyOf(singleChar(char)));

export function anyOf(chars: CharSet): Pattern {
  return { kind: 'chars', chars };
}

/** Small characters share one node, so that the sets of a mode stay few. */
export function oneChar(char: number): Pattern {
  return SMALL_CHARS.at(char) ?? anyOf(singleChar(char));
}

export function literal(text: string): Pattern {
  const parts: Pattern[] = [];
  for (const char of text) parts.push(oneChar(char.codePointAt(0) ?? 0));
  return sequence(parts);
}

export function sequence(parts: readonly Pattern[]): Pattern {
  return parts.length === 1 ? parts[0] : { kind: 'sequence', parts };
}

/** The parts of a sequence, with inner sequences opened. Any other pattern is its own only part. */
export function flatParts(pattern: Pattern): readonly Pattern[] {
  if (pattern.kind !== 'sequence') return [pattern];
  const { parts } = pattern;
  return parts.some(({ kind }) => kind === 'sequence') ? parts.flatMap(flatParts) : parts;
}

export function choice(parts: readonly Pattern[]): Pattern {
  return parts.length === 1 ? parts[0] : { kind: 'choice', parts };
}

/** Stacked `?`, `*` and `+` fold into one node, so they add no depth. */
export function repeat(body: Pattern, min: number, max: number): Pattern {
  if (body.kind === 'repeat' && !body.isLazy && isUncounted(body.min, body.max) && isUncounted(min, max)) {
    return { kind: 'repeat', body: body.body, min: body.min * min, max: body.max * max };
  }
  return { kind: 'repeat', body, min, max };
}

function isUncounted(min: number, max: number): boolean {
  return min <= 1 && (max === 1 || max === Infinity);
}

export function matchesEmpty(pattern: Pattern): boolean {
  switch (pattern.kind) {
    case 'chars':
      return false;
    case 'sequence':
      return pattern.parts.every(matchesEmpty);
    case 'choice':
      return pattern.parts.some(matchesEmpty);
    case 'repeat':
      return pattern.min === 0 || matchesEmpty(pattern.body);
  }
}
