import type { Analysis } from '../../analysis/analysis';
import type { GeneratorTraits } from '../../dialects/dialect';
import type { SavedForm } from '../../text/decode';
import { diagnostic, hasErrors, type Diagnostic } from '../../text/diagnostic';
import type { SourceFile } from '../../text/source-file';
import { FILE_START } from '../../text/span';

/** Most editors take a byte-order mark out of the text, but some leave it in. */
const MARKED: SavedForm = { encoding: 'utf-8', hasByteOrderMark: true };

/** A file's diagnostics, with what the way that it was saved means to its generator. */
export function withSavedForm(
  { file, dialect, version }: Analysis,
  diagnostics: readonly Diagnostic[],
): readonly Diagnostic[] {
  const generator = dialect?.generator;
  if (!generator) return diagnostics;
  const saved = file.text.startsWith('\ufeff') ? MARKED : file.saved;
  const form = saved && unreadableForm(saved, generator);
  const details = version.options.build && ({ severity: 'error' } as const);
  const message = `This file ${form}, which ${generator.name} cannot read. Save it as plain UTF-8.`;
  const found = blamingLineEnds(file, generator, diagnostics);
  return form ? [diagnostic('file-encoding', FILE_START, message, details), ...found] : found;
}

/** The note on a sample that a generated scanner would not read as Legwork does. */
export function sampleEncodingNote(
  { path, saved }: SourceFile,
  lexer: Analysis | undefined,
): string | undefined {
  const generator = lexer?.dialect?.generator;
  const form = saved && generator && unreadableForm(saved, generator);
  return (
    form &&
    `${path}: info: This sample ${form}. Legwork decoded it, which a ${generator.name} scanner would not. [file-encoding]`
  );
}

function unreadableForm(
  { encoding, hasByteOrderMark, latin1 }: SavedForm,
  generator: GeneratorTraits,
): string | undefined {
  if (hasByteOrderMark && generator.readsMarks) return undefined;
  if (encoding !== 'utf-8' && encoding !== 'latin-1')
    return `is saved as ${encoding.toUpperCase()}${hasByteOrderMark ? '' : ' without a byte-order mark'}`;
  if (hasByteOrderMark) return 'starts with a byte-order mark';
  return latin1 && generator.needsValidUtf8 ? 'has bytes that are not UTF-8' : undefined;
}

/** An editor shows such a file as lines, so no other message would make sense. */
function blamingLineEnds(
  { text }: SourceFile,
  { name, readsLines }: GeneratorTraits,
  found: readonly Diagnostic[],
): readonly Diagnostic[] {
  if (!hasErrors(found) || text.includes('\n')) return found;
  const end = text.indexOf('\r');
  const matters = end >= 0 && (readsLines || /\/\/|%if/.test(text));
  const message = `The lines end in CR alone, so ${name} reads the file as one line. Save it with LF or CRLF.`;
  return matters ? [diagnostic('syntax-error', { start: end, end }, message)] : found;
}
