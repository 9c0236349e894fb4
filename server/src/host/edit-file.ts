import { decode } from '../text/decode';
import type { TextEdit } from '../text/edit';
import { editBytes } from '../text/edit-bytes';
import { readBytes } from './read-file';
import { FileError } from './system-error';
import { writeWholeFile } from './write-file';

/** Edits a user's file, which keeps its encoding. The edits are in file order, and were made for `text`. */
export function editFile(path: string, text: string, edits: readonly TextEdit[]): void {
  const bytes = readBytes(path);
  const decoded = decode(bytes);
  if (decoded.text !== text) throw new FileError('write', path, new Error('it changed meanwhile'));
  writeWholeFile(path, editBytes(bytes, decoded, edits), true);
}
