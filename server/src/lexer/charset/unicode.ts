import { once } from '../../collections/memo';
import type { CharSet } from './charset';
import { UNICODE_TABLES } from './unicode-tables.generated';

export type UnicodeProperty = keyof typeof UNICODE_TABLES;

/** By property and value. Each table is split, and each set decoded, on first use. */
const TABLES = Object.fromEntries(
  Object.entries(UNICODE_TABLES).map(([property, text]) => [property, once(() => readTable(text))]),
);

function readTable(text: string): Map<string, () => CharSet> {
  const lines = text.split('\n').map((line) => line.split(':'));
  return new Map(lines.map(([name, steps]) => [name, once(() => decodeSet(steps))]));
}

function decodeSet(steps: string): CharSet {
  let bound = 0;
  return steps.split(',').map((step) => (bound += parseInt(step, 36)));
}

/** The long names of a property's values: `Uppercase_Letter`, `Basic_Latin`. */
export function unicodeNames(property: UnicodeProperty): string[] {
  return [...TABLES[property]().keys()];
}

/** The code points that have a value of a property. */
export function unicodeSet(property: UnicodeProperty, name: string): CharSet {
  const set = TABLES[property]().get(name);
  if (!set) throw new Error(`Unicode has no ${property} named ${name}.`);
  return set();
}
