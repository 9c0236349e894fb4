import { shortEscape } from './escapes';

// Controls, line separators, marks that reorder text, and all that XML cannot hold.
const INVISIBLE = /[\p{Cc}\p{Cs}\p{Zl}\p{Zp}\p{Bidi_Control}\ufffe\uffff]/gu;

/** One line, with an escape for each character that would be obeyed instead of shown. */
export function visible(text: string): string {
  return text.replace(INVISIBLE, shortEscape);
}

/** A visible text of at most `max` characters. A longer one loses its middle. */
export function clipped(text: string, max: number): string {
  const chars = [...visible(text)];
  if (chars.length <= max) return chars.join('');
  const tail = Math.floor(max / 3);
  return `${chars.slice(0, max - tail - 1).join('')}…${chars.slice(-tail).join('')}`;
}
