import { INVALID, NO_RULE, type Indentation } from '../lexer';
import type { Frame, Scanner } from './scanner';

/** A scanner's tokens, with those of line ends and indentation. Generated lexers take the same steps. */
export class IndentationScanner {
  rule = NO_RULE;
  start = 0;
  end = 0;
  /** The widths of the open blocks, ascending. */
  private readonly levels = [0];
  private openBrackets = 0;
  private lineStart = 0;
  /** The line has had a token that is not skipped. */
  private isInLine = false;
  /** The line's width, while its first token waits behind the tokens of its indentation. */
  private width: number | undefined = undefined;

  constructor(
    private readonly scanner: Scanner,
    private readonly indentation: Indentation,
    private readonly text: string,
  ) {}

  get frame(): Frame {
    return this.scanner.frame;
  }

  /** Returns false at the end of the text. */
  next(): boolean {
    const { scanner, indentation } = this;
    if (this.width !== undefined) return this.moveToWidth(this.width);
    if (!scanner.next()) return this.closeAtEnd();
    const role = scanner.rule < 0 ? undefined : indentation.roles[scanner.rule];
    if (role === 'line_break' && this.openBrackets === 0) return this.breakLine();
    if (role === 'line_break' || role === 'skip') return this.giveMatch(scanner.rule);
    if (role === 'open') this.openBrackets++;
    else if (role === 'close' && this.openBrackets > 0) this.openBrackets--;
    if (this.isInLine) return this.giveMatch(scanner.rule);
    this.isInLine = true;
    return this.moveToWidth(this.measureLine());
  }

  private breakLine(): true {
    const { scanner, text, isInLine } = this;
    // The pattern of a line break may take the next line's indentation too.
    this.lineStart = scanner.end;
    while (this.lineStart > scanner.start && ' \t\f'.includes(text[this.lineStart - 1])) this.lineStart--;
    this.isInLine = false;
    return this.giveMatch(isInLine ? this.indentation.lineEnd : scanner.rule);
  }

  private measureLine(): number {
    const { text } = this;
    const { tabSize } = this.indentation;
    for (let at = this.lineStart, width = 0; ; at++) {
      if (text[at] === ' ') width++;
      else if (text[at] === '\t') width += tabSize - (width % tabSize);
      else if (text[at] === '\f') width = 0;
      else return width;
    }
  }

  private moveToWidth(width: number): true {
    const { levels, indentation } = this;
    const level = levels[levels.length - 1];
    this.width = width === level ? undefined : width;
    if (width === level) return this.giveMatch(this.scanner.rule);
    if (width > level) {
      levels.push(width);
      return this.giveEmpty(indentation.indent);
    }
    if (width <= levels[levels.length - 2]) {
      levels.pop();
      return this.giveEmpty(indentation.dedent);
    }
    // A line between two levels stays in the deeper block, so each indent still has one dedent.
    this.width = level;
    return this.giveEmpty(INVALID);
  }

  private closeAtEnd(): boolean {
    if (this.isInLine) {
      this.isInLine = false;
      return this.giveEmpty(this.indentation.lineEnd);
    }
    if (this.levels.length === 1) return false;
    this.levels.pop();
    return this.giveEmpty(this.indentation.dedent);
  }

  private giveMatch(rule: number): true {
    this.rule = rule;
    this.start = this.scanner.start;
    this.end = this.scanner.end;
    return true;
  }

  private giveEmpty(rule: number): true {
    this.rule = rule;
    this.start = this.end;
    return true;
  }
}
