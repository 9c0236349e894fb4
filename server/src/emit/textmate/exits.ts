import type { Captures, TextMateRule } from './grammar-format';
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
  const distinct = [...new Map(exits.map((exit) => [exit.text, exit])).values()];
  const isAlone = distinct.length === 1;
  const endCaptures: Captures = {};
  let group = isAlone ? 0 : 1;
  for (const { scope } of distinct) {
    endCaptures[group] = { name: scope };
    group++;
  }
  const end = [...distinct.map(({ text }) => (isAlone ? text : `(${text})`)), ...others].join('|') || NEVER;
  return { end: safeAsEnd(end), ...(distinct.length > 0 && { endCaptures }), applyEndPatternLast: 1 };
}
