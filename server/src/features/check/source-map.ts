import { once, remembered } from '../../collections/memo';
import { WORD } from '../../dialects/sketch';
import { alignLines } from '../../text/align-lines';
import type { Diagnostic } from '../../text/diagnostic';
import type { SourceFile } from '../../text/source-file';
import { textOf, type Span } from '../../text/span';

/** Of a changed stretch of the source, no more lines are weighed for one diagnostic. */
const MAX_CANDIDATES = 200;
const FILE_NAME = /[\w./-]{1,200}\.\w+/g;

interface Place {
  readonly span: Span;
  /** Says where in an included file the text is. */
  readonly note?: string;
}

/** Finds the place in a file that a part of its preprocessed text came from, by comparing the two. */
export class SourceMap {
  private readonly sourceLines = once(() => trimmedLines(this.source));
  private readonly outputLines = once(() => trimmedLines(this.output));
  private readonly matches = once(() => alignLines(this.sourceLines(), this.outputLines()));
  private readonly included = new Map<string, Int32Array | null>();

  constructor(
    readonly source: SourceFile,
    private readonly output: SourceFile,
    /** Gives a file by the name that the source has for it. */
    private readonly read: (name: string) => SourceFile | undefined,
  ) {}

  moved(found: Diagnostic): Diagnostic {
    const move = ({ span, message }: Pick<Diagnostic, 'span' | 'message'>) => {
      const { span: moved, note } = this.placeOf(span);
      return { span: moved, message: note ? `${message} ${note}` : message };
    };
    return { ...found, ...move(found), related: found.related.map(move) };
  }

  placeOf(span: Span): Place {
    if (span.end === 0) return { span };
    const { source, output } = this;
    const [first, last] = [output.lines.lineAt(span.start), output.lines.lineAt(span.end)];
    const matches = this.matches();
    if (matches[first] < 0) return this.changedPlace(first, textOf(output.text, span));
    const offsetOf = (line: number, offset: number) => {
      const [own, other] = [trimmedSpan(source, matches[line]), trimmedSpan(output, line)];
      return Math.max(own.start, Math.min(own.end, own.start + offset - other.start));
    };
    const end = matches[last] < 0 ? offsetOf(first, span.end) : offsetOf(last, span.end);
    return { span: { start: offsetOf(first, span.start), end } };
  }

  private changedPlace(line: number, marked: string): Place {
    const { source } = this;
    const candidates = this.candidatesFor(line);
    for (const candidate of candidates) {
      for (const name of this.sourceLines()[candidate].match(FILE_NAME) ?? []) {
        const origin = this.matchesIn(name)?.[line] ?? -1;
        if (origin >= 0)
          return { span: trimmedSpan(source, candidate), note: `(${name}, line ${origin + 1})` };
      }
    }
    const words = new Set(this.outputLines()[line].match(WORD));
    const scores = candidates.map((each) => {
      const own = this.sourceLines()[each].match(WORD) ?? [];
      return own.filter((word) => words.has(word)).length;
    });
    const whole = trimmedSpan(source, candidates[scores.indexOf(Math.max(...scores))]);
    const pieces = textOf(source.text, whole).split(marked);
    const start = whole.start + pieces[0].length;
    return { span: marked !== '' && pieces.length === 2 ? { start, end: start + marked.length } : whole };
  }

  /** The source's lines between the unchanged neighbours of a line, the likeliest first. There is at least one. */
  private candidatesFor(line: number): number[] {
    const [matches, lines] = [this.matches(), this.sourceLines()];
    // A blank line or a lone mark may have matched by chance.
    const isAnchor = (at: number) => matches[at] >= 0 && /\w|%%/.test(lines[matches[at]]);
    let [above, below] = [line, line];
    while (above >= 0 && !isAnchor(above)) above--;
    while (below < matches.length && !isAnchor(below)) below++;
    const [from, to] = [matches[above] ?? -1, matches[below] ?? lines.length];
    const expected = Math.min(from + line - above, to - 1);
    const start = Math.max(from + 1, expected - MAX_CANDIDATES / 2);
    const between = lines
      .slice(start, Math.min(to, start + MAX_CANDIDATES))
      .flatMap((text, index) => (/\w/.test(text) ? start + index : []))
      .sort((a, b) => Math.abs(a - expected) - Math.abs(b - expected));
    return between.length > 0 ? between : [Math.max(from, 0)];
  }

  private matchesIn(name: string): Int32Array | null {
    return remembered(this.included, name, () => {
      const file = this.read(name);
      return file ? alignLines(trimmedLines(file), this.outputLines()) : null;
    });
  }
}

function trimmedLines({ lines }: SourceFile): string[] {
  return Array.from({ length: lines.lineCount }, (_, line) => lines.lineText(line).trim());
}

function trimmedSpan({ lines }: SourceFile, line: number): Span {
  const text = lines.lineText(line);
  const start = lines.lineSpan(line).start + text.length - text.trimStart().length;
  return { start, end: start + text.trim().length };
}
