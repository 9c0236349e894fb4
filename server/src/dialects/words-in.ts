import type { Span } from '../text/span';

/** The matches of a global pattern in a piece of a file that starts at `offset`. */
export function wordsIn(
  piece: string,
  offset: number,
  pattern: RegExp,
): (Span & { readonly text: string })[] {
  return Array.from(piece.matchAll(pattern), ({ 0: text, index }) => ({
    text,
    start: offset + index,
    end: offset + index + text.length,
  }));
}
