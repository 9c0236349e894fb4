/* eslint-disable no-control-regex -- finding control characters is this file's job */
import { shortEscape, unicodeEscape } from './escapes';

// Controls, line separators, and the marks that reorder text on the screen.
const UNSAFE = /[\x00-\x1f\x7f-\x9f\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069]/g;

/** One line that a terminal shows and does not obey. All text from a file or an argument passes through here. */
export function printable(text: string): string {
  return text.replace(UNSAFE, (character) => (character === '\f' ? '\\f' : shortEscape(character)));
}

/** JSON on one line. `JSON.stringify` alone leaves the controls above U+007E as they are. */
export function printableJson(value: unknown): string {
  return JSON.stringify(value).replace(UNSAFE, unicodeEscape);
}
