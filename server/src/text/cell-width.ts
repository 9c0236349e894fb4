/** How many cells a text takes in a terminal or a font of fixed width. */
export function cellWidth(text: string): number {
  if (/^[ -~]*$/.test(text)) return text.length;
  // The library takes longer to start than a small check takes in all, so ASCII goes without it.
  return (require('string-width') as typeof import('string-width')).default(text);
}
