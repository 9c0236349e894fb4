import type { SourceFile } from '../text/source-file';
import type { Diagnostic, Severity } from '../text/diagnostic';
import type { Span } from '../text/span';
import type { Paint, Style } from './colour';
import { excerptOf } from './excerpt';
import { printable } from '../text/printable';

export const SEVERITY_STYLES: Readonly<Record<Severity, Style>> = {
  error: 'red',
  warning: 'yellow',
  info: 'blue',
  hint: 'cyan',
};

/** In the `file:line:column: severity: message` form that editors and CI services turn into links. */
export async function diagnosticText(
  file: SourceFile,
  diagnostic: Diagnostic,
  paint: Paint,
): Promise<string> {
  const { code, severity, message, span, related } = diagnostic;

  async function place(at: Span, label: string, style: Style, words: string): Promise<string> {
    const { line, character } = file.lines.positionAt(at.start);
    const { text, markStart, markWidth } = await excerptOf(file, at);
    const location = paint('bold', `${printable(file.path)}:${line + 1}:${character + 1}:`);
    const lineNumber = String(line + 1).padStart(5);
    const caret = ' '.repeat(markStart) + paint(style, '^'.padEnd(markWidth, '~'));
    return (
      `${location} ${paint(style, `${label}:`)} ${words}\n` +
      `${paint('dim', `${lineNumber} |`)} ${text}\n` +
      `${paint('dim', `${' '.repeat(lineNumber.length)} |`)} ${caret}\n`
    );
  }

  const headline = `${printable(message)} ${paint('dim', `[${code}]`)}`;
  let text = await place(span, severity, SEVERITY_STYLES[severity], headline);
  // A rule that competes with itself has just been shown.
  const elsewhere = related.filter((other) => other.span.start !== span.start || other.span.end !== span.end);
  for (const other of elsewhere) text += await place(other.span, 'note', 'blue', printable(other.message));
  return `${text}\n`;
}
