import { guessLines, type Guess } from '../index';
import type { Diagnostic, RelatedSpan, Severity } from '../text/diagnostic';
import { printable } from '../text/printable';
import type { SourceFile } from '../text/source-file';
import { isSameSpan, type Span } from '../text/span';
import { counted } from '../text/wording';
import { paint, type Paint, type Style } from './colour';
import { excerptOf } from './excerpt';

export const SEVERITY_STYLES: Readonly<Record<Severity, Style>> = {
  error: 'red',
  warning: 'yellow',
  info: 'blue',
  hint: 'cyan',
};

/** A new operator may meet dozens of rules, which would bury its message. */
const MAX_CONFLICT_NOTES = 4;

/** In the `file:line:column:` form that editors and CI services turn into links. */
export function placeText({ path, lines }: SourceFile, { start }: Span): string {
  const { line, character } = lines.positionAt(start);
  return `${printable(path)}:${line + 1}:${character + 1}:`;
}

export function diagnosticText(file: SourceFile, diagnostic: Diagnostic, brush = paint): string {
  const { code, severity, message, span, related } = diagnostic;
  let text = markedText(file, span, severity, `${printable(message)} ${brush('dim', `[${code}]`)}`, brush);
  const others = related.filter((each) => !isSameSpan(each.span, span));
  const shown = code.endsWith('-conflict') ? others.slice(0, MAX_CONFLICT_NOTES) : others;
  for (const other of shown) {
    const rest = other === shown.at(-1) ? others.length - shown.length : 0;
    const words = printable(other.message) + (rest > 0 ? ` (and ${counted(rest, 'more rule')})` : '');
    text += markedText(file, other.span, 'note', words, brush);
  }
  return `${text}\n`;
}

/** A sample's error, as a diagnostic is shown but without a code. */
export function errorText(file: SourceFile, { span, message }: RelatedSpan): string {
  return markedText(file, span, 'error', printable(message), paint);
}

export function noteText(file: SourceFile, span: Span, words: string): string {
  return markedText(file, span, 'note', words, paint);
}

/** A headline, and under it the span's first line with the span marked. */
function markedText(
  file: SourceFile,
  span: Span,
  label: Severity | 'note',
  words: string,
  brush: Paint,
): string {
  const style = label === 'note' ? 'blue' : SEVERITY_STYLES[label];
  const { text, markStart, markWidth } = excerptOf(file, span);
  const lineNumber = String(file.lines.lineAt(span.start) + 1).padStart(5);
  const caret = ' '.repeat(markStart) + brush(style, '^'.padEnd(markWidth, '~'));
  return (
    `${brush('bold', placeText(file, span))} ${brush(style, `${label}:`)} ${words}\n` +
    `${brush('dim', `${lineNumber} |`)} ${text}\n` +
    `${brush('dim', `${' '.repeat(lineNumber.length)} |`)} ${caret}\n`
  );
}

/** A note at the rule of the lexer, which is at `path`. */
export function guessText(guess: Guess, path = guess.path): string {
  const { line, character } = guess.range.start;
  const place = paint('bold', `${printable(path)}:${line + 1}:${character + 1}:`);
  return `${place} ${paint('yellow', 'guess:')} ${guessLines(guess).join('\n')}\n`;
}
