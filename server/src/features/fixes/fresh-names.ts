import type { Grammar } from '../../grammar/grammar';

/** A name for a token that only carries a level. */
export function freshTokenName({ symbols }: Grammar, wanted: string): string {
  const stem = wanted.toUpperCase().replace(/[^A-Z0-9]+/g, '_');
  const taken = new Set(symbols.map(({ name }) => name));
  let name = stem;
  for (let suffix = 2; taken.has(name); suffix++) name = `${stem}_${suffix}`;
  return name;
}

/** A name for the level of a sign. It becomes a constant in the file's code too, so it must not stand in `text`. */
export function freshUnaryName(grammar: Grammar, text: string): string {
  return freshTokenName(grammar, /\bUNARY\b/.test(text) ? 'UNARY_LEVEL' : 'UNARY');
}

/** A name for a part of the rule `host`, in that rule's style. */
export function freshRuleName(text: string, host: string): string {
  const stem = /^[A-Z].*[a-z]|[a-z][A-Z]/.test(host) && !host.includes('_') ? `${host}Part` : `${host}_part`;
  let name = stem;
  for (let number = 2; text.includes(name); number++) name = stem + number;
  return name;
}
