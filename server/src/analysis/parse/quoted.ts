import { unicodeEscape } from '../../text/escapes';
import { visible } from '../../text/visible';
import { shortened } from '../../text/wording';

const MAX_LENGTH = 30;
/** What looks like a space, or like nothing. */
const BLANK = /[\u00a0\u00ad\u2000-\u200f\u202f\u205f\u2060\u3000\ufeff]/g;

/** The start of a sample's text, in quotes and with all its characters visible. */
export function quoted(text: string): string {
  const first = shortened(text.slice(0, 2 * MAX_LENGTH + 2), MAX_LENGTH);
  return `“${visible(first).replace(BLANK, unicodeEscape)}”`;
}
