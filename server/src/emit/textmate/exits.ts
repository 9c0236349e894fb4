import { uniqueBy } from '../../collections/groups';
import type { TextMateRule } from './grammar-format';
import { NEVER, safeAsEnd } from './regex-text';

/** A token that ends a rule. */
export interface Exit {
  readonly scope: string;
  readonly text: string;
}

export function anyOf(exits: readonly Exit[]): string {
  return exits.map(({ text }) => text).join('|') || NEVER;
}

export function ending(exits: readonly Exit[], others: readonly string[] = []): TextMateRule {
  const distinct = uniqueBy(exits, ({ text }) => text);
  const isAlone = distinct.length === 1;
  const endCaptures = Object.fromEntries(
    distinct.map(({ scope }, at) => [isAlone ? 0 : at + 1, { name: scope }]),
  );
  const end = [...distinct.map(({ text }) => (isAlone ? text : `(${text})`)), ...others].join('|') || NEVER;
  return { end: safeAsEnd(end), ...(distinct.length > 0 && { endCaptures }), applyEndPatternLast: 1 };
}
