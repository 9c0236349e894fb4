import { unicodeEscape } from '../../text/escapes';
import { items, packed } from '../lexers/listing';

/** A string literal for TypeScript or Python, with an escape for all that could end a line or reorder it on screen. */
export function quoted(text: string): string {
  return JSON.stringify(text).replace(/[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}\ufeff]/gu, unicodeEscape);
}

type Datum = string | number | boolean | readonly Datum[];

/** How a language writes what JSON's spelling does not suit. */
export interface Syntax {
  /** Before a list's items, and before its closing bracket. */
  readonly indent: string;
  readonly closingIndent: string;
  boolean(value: boolean): string;
  /** Code that gives the numbers in a string of `packed`. */
  unpacked(digits: string): string;
}

/** Fewer numbers than this are left readable. */
const MIN_PACKED = 12;

/** The value of one entry of the tables. */
export function tableLiteral(datum: Datum, { indent, closingIndent, boolean, unpacked }: Syntax): string {
  const inline = (each: Datum): string => {
    if (typeof each === 'object') return `[${each.map(inline).join(', ')}]`;
    return typeof each === 'string' ? quoted(each) : typeof each === 'boolean' ? boolean(each) : `${each}`;
  };
  if (typeof datum !== 'object' || datum.length === 0) return inline(datum);
  if (!datum.every((each) => typeof each === 'number'))
    return `[${items(datum.map(inline), indent)}${closingIndent}]`;
  return datum.length < MIN_PACKED ? inline(datum) : unpacked(packed(datum));
}
