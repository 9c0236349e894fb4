import { lineAfter, lineBefore } from '../../text/edit';

const TAB_SIZES = [8, 4, 2];
/** How many lines above and below are searched for something that a word lines up with. */
const NEIGHBOURS = 12;
/** Nothing is lined up this far out, and measuring each word of a huge line would take quadratic time. */
export const WIDEST = 400;

const WORD = /(?<=[ \t])\S/g;
const PADDED_WORD = /(?<=\S(?:\t|[ \t]{2,}))\S/g;

export function isPadding(gap: string): boolean {
  return gap.length > 1 || gap === '\t';
}

/** Where things stand in a text, as its author sees it. */
export class Columns {
  readonly tabSize: number;

  constructor(private readonly text: string) {
    this.tabSize = text.includes('\t') ? likeliestTabSize(text) : TAB_SIZES[0];
  }

  /** The column after `piece`, written from `column`. */
  after(piece: string, column = 0): number {
    return advance(piece, column, this.tabSize);
  }

  at(offset: number): number {
    const near = this.text.slice(Math.max(0, offset - WIDEST), offset);
    return this.after(near.slice(near.lastIndexOf('\n') + 1));
  }

  /** The spaces and tabs that end at `offset`. */
  gapBefore(offset: number): string {
    let start = offset;
    while (this.text[start - 1] === ' ' || this.text[start - 1] === '\t') start--;
    return this.text.slice(start, offset);
  }

  startsLine(offset: number): boolean {
    const start = offset - this.gapBefore(offset).length;
    return start === 0 || this.text[start - 1] === '\n';
  }

  /** Blanks that lead from one column to a later one. */
  fill(from: number, to: number, usesTabs: boolean): string {
    const tabs = usesTabs ? Math.floor(to / this.tabSize) - Math.floor(from / this.tabSize) : 0;
    return '\t'.repeat(tabs) + ' '.repeat(tabs > 0 ? to % this.tabSize : to - from);
  }

  /** A word on the next line, or a similar padded one nearby, starts in the same column. The padding here is then meant. */
  linesUp(offset: number): boolean {
    const { text } = this;
    const column = this.at(offset);
    if (column >= WIDEST) return true;
    const kind = kindOf(lineBefore(text, offset), text[offset]);
    const hasWordThere = (line: string, step: number) =>
      [...line.slice(0, column + 1).matchAll(step === 0 ? WORD : PADDED_WORD)].some(
        ({ 0: initial, index }) =>
          this.after(line.slice(0, index)) === column && (step === 0 || kindOf(line, initial) === kind),
      );
    let [above, below] = [offset, offset];
    for (let step = 0; step < NEIGHBOURS; step++) {
      above = above > 0 ? text.lastIndexOf('\n', above - 1) : -1;
      below = below < 0 ? -1 : text.indexOf('\n', below + 1);
      if (above >= 0 && hasWordThere(lineBefore(text, above), step)) return true;
      if (below >= 0 && hasWordThere(lineAfter(text, below + 1), step)) return true;
    }
    return false;
  }
}

/** Tells the rows of one table from lines that meet in a column by chance. */
function kindOf(line: string, initial: string): string {
  return (line.trimStart().charAt(0) + initial).replace(/[\w']/g, 'a');
}

function advance(piece: string, from: number, tabSize: number): number {
  let column = from;
  for (const char of piece) column += char === '\t' ? tabSize - (column % tabSize) : 1;
  return column;
}

/** The size at which the most padded words stand under the one before. */
function likeliestTabSize(text: string): number {
  const heads = text.match(/^.{0,200}\S(?:\t| [ \t])[ \t]*(?=\S)/gm) ?? [];
  const scores = TAB_SIZES.map((size) => {
    const columns = heads.map((head) => advance(head, 0, size));
    return columns.filter((column, at) => column === columns[at - 1]).length;
  });
  return TAB_SIZES[scores.indexOf(Math.max(...scores))];
}
