import type { CharSet } from './charset';
import { UNICODE_TABLES } from './unicode-tables.generated';

export type UnicodeProperty = keyof typeof UNICODE_TABLES;

const tables = new Map<UnicodeProperty, Map<string, string | CharSet>>();

function tableOf(property: UnicodeProperty): Map<string, string | CharSet> {
  let table = tables.get(property);
  if (!table) {
    table = new Map();
    for (const line of UNICODE_TABLES[property].split('\n')) {
      const colon = line.indexOf(':');
      table.set(line.slice(0, colon), line.slice(colon + 1));
    }
    tables.set(property, table);
  }
  return table;
}

/** The long names of a property's values: `Uppercase_Letter`, `Basic_Latin`. */
export function unicodeNames(property: UnicodeProperty): string[] {
  return [...tableOf(property).keys()];
}

/** The code points that have a value of a property, decoded on first use. */
export function unicodeSet(property: UnicodeProperty, name: string): CharSet {
  const table = tableOf(property);
  const entry = table.get(name);
  if (entry === undefined) throw new Error(`Unicode has no ${property} named ${name}.`);
  if (typeof entry !== 'string') return entry;
  let bound = 0;
  const set = entry.split(',').map((step) => (bound += parseInt(step, 36)));
  table.set(name, set);
  return set;
}
