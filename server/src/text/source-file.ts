import type { Owner } from '../collections/memo';
import type { DecodedText, SavedForm } from './decode';
import { LineIndex } from './line-index';

/** One version of a file's text. */
export interface SourceFile extends Owner {
  /** A file path, or any other name for a file that was never saved. */
  readonly path: string;
  readonly text: string;
  readonly lines: LineIndex;
  /** Missing for plain UTF-8. */
  readonly saved?: SavedForm;
}

export function sourceFile(path: string, text: string, saved?: SavedForm): SourceFile {
  return { path, text, lines: new LineIndex(text), results: new Map(), ...(saved && { saved }) };
}

export function decodedFile(path: string, { text, ...saved }: DecodedText): SourceFile {
  return sourceFile(path, text, saved.encoding === 'utf-8' && !saved.hasByteOrderMark ? undefined : saved);
}

/** An editor that takes Latin-1 for UTF-8 shows U+FFFD for each such byte. The saved file says what they are. */
export function editedFile(path: string, text: string, saved: SavedForm | undefined): SourceFile {
  const parts = saved?.latin1 ? text.split('\ufffd') : [];
  const bytes = saved?.latin1?.bytes;
  if (bytes?.length !== parts.length - 1) return sourceFile(path, text, saved);
  return sourceFile(path, parts.map((part, index) => part + bytes.charAt(index)).join(''), saved);
}

/** The characters above ASCII that a generator sees as one byte. */
export function singleBytesOf({ saved }: SourceFile): string {
  return saved?.latin1 ? `${saved.latin1.characters}\ufffd` : '';
}
