import { checkCount, type Limits } from '../text/limits';

/** A long word counts as several, since in a pattern each letter is a part. A blank line counts as one. */
const WORD = /\w{1,16}|\S|\n(?=[ \t\r]*\n)/g;
/** Matching whole lines could overflow the stack on the very line that is looked for. */
const LINE_END = /[\r\n]|$/g;

/**
 * Throws `LimitExceeded` before a reader builds anything of a text that is too large. A tree takes memory for
 * each word and mark, so characters alone say little.
 */
export class FileSize {
  private characters = 0;
  private words = 0;
  private readonly uncounted: string[] = [];

  constructor(private readonly limits: Limits) {}

  /** Takes a file's text, and then that of each file that it includes. */
  add(text: string): void {
    const { limits, uncounted } = this;
    checkCount('fileCharacters', (this.characters += text.length), limits);
    uncounted.push(text);
    if (this.characters <= limits.fileWords) return;
    for (const each of uncounted.splice(0)) {
      // A regular expression overflows its stack on a string of millions of characters.
      let lineStart = 0;
      for (const { index } of each.matchAll(LINE_END)) {
        checkCount('fileWords', index - lineStart, limits);
        lineStart = index + 1;
      }
      for (WORD.lastIndex = 0; WORD.test(each);) checkCount('fileWords', ++this.words, limits);
    }
  }
}
