import { bareCode } from '../../code/bare-code';
import type { Span } from '../../text/span';

/** The words outside braces in the text that a parser passed over after an error. `read` is sorted. */
export function strayWords(text: string, read: readonly Span[], word: RegExp): (Span & { text: string })[] {
  const found: (Span & { text: string })[] = [];
  const piece = new RegExp(`[{}]|%\\w*|[(<[]\\w+[)>\\]]|(${word.source})`, 'g');
  let start = 0;
  for (const next of [...read, { start: text.length, end: text.length }]) {
    let depth = 0;
    const gap = next.start > start ? bareCode(text, { start, end: next.start }) : '';
    for (const { 0: mark, 1: name, index } of gap.matchAll(piece)) {
      if (mark === '{' || mark === '}') depth = Math.max(0, depth + (mark === '{' ? 1 : -1));
      else if (name && depth === 0)
        found.push({ text: name, start: start + index, end: start + index + name.length });
    }
    start = Math.max(start, next.end);
  }
  return found;
}
