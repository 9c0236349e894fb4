import { append } from '../../collections/append';
import { layOutBison } from '../../dialects/bison/format/layout';
import { layOutFlex } from '../../dialects/flex/format/layout';
import { Layout } from '../../dialects/format/layout';
import { layOutLegs } from '../../dialects/legs/format/layout';
import { parseLegs } from '../../dialects/legs/parser';
import { layOutLemon } from '../../dialects/lemon/format/layout';
import { diagnostic, type Diagnostic, type Report } from '../../text/diagnostic';
import { replacement, type TextEdit } from '../../text/edit';
import { DEFAULT_LIMITS, limitMessage } from '../../text/limits';
import type { Span } from '../../text/span';
import type { Analysis, AnalysisOptions, DialectName } from '../../analysis/analysis';
import { parseFlexFile } from '../../analysis/lexer-analysis';
import { failure, type Failure } from '../../text/failure';
import { sourceFile, type SourceFile } from '../../text/source-file';

/** The edits change only blanks. */
export type Formatting = { readonly edits: readonly TextEdit[] } | Failure;

/** One change can reveal another: padding no longer lines up once its neighbour has moved. */
const MAX_PASSES = 12;
/** A longer run of blanks gets one edit, or a file of blank lines would get millions. */
const MAX_SPLIT_RUN_LENGTH = 10_000;

/** Formats a file, or the lines that `selection` touches, in the style of the whole file. */
export function format(analysis: Analysis, options: AnalysisOptions = {}, selection?: Span): Formatting {
  const { file, dialect, diagnostics } = analysis;
  if (analysis.kind === 'unknown' || dialect === 'unknown') return failure(diagnostics[0].message);
  // Legs alone ends a line at a CR. Swapping it for LF moves no offset.
  const endsLinesInCr = dialect === 'legs' && file.text.includes('\r') && !file.text.includes('\n');
  const original = endsLinesInCr ? file.text.replaceAll('\r', '\n') : file.text;
  const first = layOut(sourceFile(file.path, original, file.saved), dialect, options);
  if (!(first instanceof Layout)) {
    // The analysis may know the typo that the parser's error only echoes.
    const fault =
      diagnostics.find(({ code, severity }) => code === first.code && severity === 'error') ?? first;
    return failure(`Line ${file.lines.lineAt(fault.span.start) + 1} cannot be read. ${fault.message}`, {
      diagnostic: fault,
    });
  }
  const { fileCharacters } = options.limits ?? DEFAULT_LIMITS;
  const kept = first.keptTexts.join('\0');
  for (let layout = first, pass = 0; pass < MAX_PASSES; pass++) {
    const text = layout.render();
    if (text === layout.text) {
      const edits = within(file, selection, blankEdits(original, text));
      return {
        edits: endsLinesInCr
          ? edits.map((edit) => ({ ...edit, text: edit.text.replaceAll('\n', '\r') }))
          : edits,
      };
    }
    if (text.length > fileCharacters)
      return failure(
        limitMessage('Formatted, it would have too many characters.', 'fileCharacters', fileCharacters),
      );
    const next = layOut(sourceFile(file.path, text, file.saved), dialect, options);
    if (!(next instanceof Layout) || next.keptTexts.join('\0') !== kept) break;
    layout = next;
  }
  return failure('Legwork found no layout that surely means the same, which is a bug in Legwork.');
}

function layOut(
  file: SourceFile,
  dialect: DialectName,
  { defines = [], limits = DEFAULT_LIMITS, readFile }: AnalysisOptions,
): Layout | Diagnostic {
  const { text } = file;
  let firstError: Diagnostic | undefined;
  let lastFault: Diagnostic | undefined;
  const report: Report = (...details) => {
    const found = diagnostic(...details);
    if (found.code === 'syntax-error' && found.severity === 'error') firstError ??= found;
    if (found.severity !== 'hint') lastFault = found;
  };
  const faultOf = ({ hasGaps }: { hasGaps: boolean }) => firstError ?? (hasGaps ? lastFault : undefined);
  switch (dialect) {
    case 'bison':
      return layOutBison(text);
    case 'legs': {
      const syntax = parseLegs(text, limits, report);
      return faultOf(syntax) ?? layOutLegs(text, syntax);
    }
    case 'flex':
    case 'reflex': {
      const syntax = parseFlexFile(file, dialect, limits, report, readFile);
      return faultOf(syntax) ?? layOutFlex(text, syntax, dialect);
    }
    default:
      return layOutLemon(text, dialect, defines);
  }
}

/** The smallest edits between two texts that differ only in their blanks. */
function blankEdits(before: string, after: string): TextEdit[] {
  const edits: TextEdit[] = [];
  const blanks = /[ \t\r\n]*/y;
  const blanksAt = (text: string, from: number) => {
    blanks.lastIndex = from;
    return blanks.exec(text)?.[0] ?? '';
  };
  for (let at = 0, other = 0; at <= before.length; at++, other++) {
    if (before[at] === after[other] && before[at] > ' ') continue;
    const [old, fresh] = [blanksAt(before, at), blanksAt(after, other)];
    if (old !== fresh) append(edits, lineEdits(at, old, fresh));
    at += old.length;
    other += fresh.length;
  }
  return edits;
}

/** One edit for each line of a run of blanks that differs, so that a selection can take its own. */
function lineEdits(offset: number, old: string, fresh: string): TextEdit[] {
  if (old.length > MAX_SPLIT_RUN_LENGTH) return [trimmedEdit(offset, old, fresh)];
  const [oldLines, freshLines] = [old, fresh].map((blanks) =>
    blanks.split(/(?<=\n)/).concat(blanks.endsWith('\n') ? [''] : []),
  );
  if (oldLines.length === 1) return [trimmedEdit(offset, old, fresh)];
  let start = offset;
  return oldLines.flatMap((line, at) => {
    const isLast = at === oldLines.length - 1;
    const wanted = isLast
      ? freshLines[freshLines.length - 1]
      : at < freshLines.length - 1
        ? freshLines[at]
        : '';
    start += line.length;
    return line === wanted ? [] : trimmedEdit(start - line.length, line, wanted);
  });
}

function trimmedEdit(offset: number, old: string, fresh: string): TextEdit {
  const shortest = Math.min(old.length, fresh.length);
  let [head, tail] = [0, 0];
  while (tail < shortest && old[old.length - 1 - tail] === fresh[fresh.length - 1 - tail]) tail++;
  while (head < shortest - tail && old[head] === fresh[head]) head++;
  return replacement(
    { start: offset + head, end: offset + old.length - tail },
    fresh.slice(head, fresh.length - tail),
  );
}

function within({ lines }: SourceFile, selection: Span | undefined, edits: TextEdit[]): TextEdit[] {
  if (!selection) return edits;
  // A selection of whole lines ends at the start of the next.
  const [first, last] = [selection.start, Math.max(selection.start, selection.end - 1)].map((at) =>
    lines.lineAt(at),
  );
  return edits.filter(({ span }) => first <= lines.lineAt(span.start) && lines.lineAt(span.start) <= last);
}
