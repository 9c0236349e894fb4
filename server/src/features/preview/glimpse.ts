import { shortEscape } from '../../text/escapes';
import type { Span } from '../../text/span';
import { shortened } from '../../text/wording';

/** The start of a text on one line, with nothing in it invisible. */
export function glimpse(text: string, { start, end }: Span, max = 60): string {
  return shortened(text.slice(start, Math.min(end, start + 2 * max + 1)), max)
    .replace(/^ +| +$/g, (spaces) => '␣'.repeat(spaces.length))
    .replace(/[\p{Cc}\p{Bidi_Control}\u200b\u2028\u2029\ufeff]/gu, shortEscape);
}

/** A glimpse of a stretch of many tokens, where the layout between them does not matter. */
export function looseGlimpse(text: string, { start, end }: Span, max = 60): string {
  const stop = Math.min(end, start + 8 * max);
  const flat = text.slice(start, stop).replace(/\s+/g, ' ').trim() + (stop < end ? '…' : '');
  return glimpse(flat, { start: 0, end: flat.length }, max);
}
