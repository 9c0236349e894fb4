import type { Version } from '../../analysis/analysis';
import { tooLarge } from '../../analysis/version';
import { append } from '../../collections/append';
import { isDialect } from '../../dialects/dialect';
import { Layout } from '../../dialects/format/layout';
import type { Diagnostic } from '../../text/diagnostic';
import { replacement, type TextEdit } from '../../text/edit';
import { failure, type Failure } from '../../text/failure';
import { LimitExceeded, limitMessage } from '../../text/limits';
import { matchEnd } from '../../text/match-end';
import type { SourceFile } from '../../text/source-file';
import type { Span } from '../../text/span';
import { STEPS_PER_SLICE, visitInSlices, type Task } from '../../text/task';

/** The edits change only blanks. */
export type Formatting = { readonly edits: readonly TextEdit[] } | Failure;

/** One change can reveal another: padding no longer lines up once its neighbour has moved. */
const MAX_PASSES = 12;
/** A longer run of blanks gets one edit, or a file of blank lines would get millions. */
const MAX_SPLIT_RUN_LENGTH = 10_000;

const BLANKS = /[ \t\r\n]*/y;

/** Formats a file, or the lines that `selection` touches, in the style of the whole file. */
export function* format(version: Version, selection?: Span): Task<Formatting> {
  const { file, dialect, limits } = version;
  if (!isDialect(dialect)) return failure(dialect.message);
  // Swapping a CR for an LF moves no offset.
  const endsLinesInCr = dialect.endsLinesAtCr && file.text.includes('\r') && !file.text.includes('\n');
  const original = endsLinesInCr ? version.withText(file.text.replaceAll('\r', '\n')) : version;
  const first = yield* layOut(original);
  if (!first) return failure(`Legwork has no formatter for ${dialect.name} files.`);
  if (!(first instanceof Layout)) return yield* explainFault(version, first);
  for (let layout = first, pass = 0; pass < MAX_PASSES; pass++) {
    const text = yield* layout.render();
    if (text === layout.text) {
      const edits = within(file, selection, yield* findBlankEdits(original.file.text, text));
      return {
        edits: endsLinesInCr
          ? edits.map((edit) => ({ ...edit, text: edit.text.replaceAll('\n', '\r') }))
          : edits,
      };
    }
    if (text.length > limits.fileCharacters) {
      const sentence = 'Formatted, it would have too many characters.';
      return failure(limitMessage(sentence, 'fileCharacters', limits.fileCharacters));
    }
    const next = yield* layOut(original.withText(text));
    if (!(next instanceof Layout) || !(yield* next.keepsSameAs(first))) break;
    layout = next;
  }
  return failure('Legwork found no layout that surely means the same, which is a bug in Legwork.');
}

function* layOut(version: Version): Task<Layout | Diagnostic | undefined> {
  try {
    const tree = yield* version.tree();
    yield;
    const task = tree.layOut?.();
    return !task || 'code' in task ? task : yield* task;
  } catch (error) {
    if (!(error instanceof LimitExceeded)) throw error;
    return tooLarge(error);
  }
}

/** The model may know the typo that the parser's error only echoes. */
function* explainFault(version: Version, found: Diagnostic): Task<Failure> {
  const { kind, diagnostics, file } = yield* version.model();
  if (kind === 'unknown') return failure(diagnostics[0].message);
  const fault =
    diagnostics.find(({ code, severity }) => code === found.code && severity === 'error') ?? found;
  const message = `Line ${file.lines.lineAt(fault.span.start) + 1} cannot be read. ${fault.message}`;
  return failure(message, { diagnostic: fault });
}

/** The smallest edits between two texts that differ only in their blanks. */
function* findBlankEdits(before: string, after: string): Task<TextEdit[]> {
  const edits: TextEdit[] = [];
  const blanksAt = (text: string, from: number) => text.slice(from, matchEnd(BLANKS, text, from));
  let [at, other] = [0, 0];
  yield* visitInSlices(before.length + 1, STEPS_PER_SLICE, (_, to) => {
    for (; at < to; at++, other++) {
      if (before[at] === after[other] && before[at] > ' ') continue;
      const old = blanksAt(before, at);
      const fresh = blanksAt(after, other);
      if (old !== fresh) append(edits, lineEdits(at, old, fresh));
      at += old.length;
      other += fresh.length;
    }
  });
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
