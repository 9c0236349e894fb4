import { cellWidth } from '../../text/cell-width';

/** Pictures use a monospaced font at 12 pixels, so text can be measured without the font. */
const COLUMN_WIDTH = 7.25;
export const LINE_HEIGHT = 16;

export function textWidth(text: string): number {
  return Math.ceil(cellWidth(text) * COLUMN_WIDTH);
}

export function widest(texts: readonly string[]): number {
  return texts.reduce((max, text) => Math.max(max, textWidth(text)), 0);
}
