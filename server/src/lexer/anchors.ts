/**
 * Conditions on the text around a match. A byte lexer writes one as a character past the bytes, so
 * its automata need nothing new: the scanner takes such an edge, reading no text, where the
 * condition holds. It takes the first in this order. "Start" means the start of the match.
 */
export const ANCHORS = [
  ['dedent', '\\j'],
  ['indent', '\\i'],
  ['undo-indent', '\\k'],
  ['input-end', '\\z'],
  ['input-start', '\\A'],
  ['line-end', '$'],
  ['line-start', '^'],
  ['word-end', '\\>'],
  ['word-begin', '\\<'],
  ['word-end-at-start', '\\>'],
  ['word-begin-at-start', '\\<'],
  ['no-boundary', '\\B'],
  ['no-boundary-at-start', '\\B'],
  ['boundary', '\\b'],
  ['boundary-at-start', '\\b'],
] as const;

export type Anchor = (typeof ANCHORS)[number][0];

export const FIRST_ANCHOR = 256;

export function anchorChar(anchor: Anchor): number {
  return FIRST_ANCHOR + ANCHORS.findIndex(([name]) => name === anchor);
}

export function anchorClassesOf(classes: { classOf(char: number): number }): number[] {
  return ANCHORS.map((_, at) => classes.classOf(FIRST_ANCHOR + at));
}
