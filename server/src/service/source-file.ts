import { LineIndex } from '../text/line-index';

/** One version of a file's text. */
export interface SourceFile {
  /** A file path, or any other name for a file that was never saved. */
  readonly path: string;
  readonly text: string;
  readonly lines: LineIndex;
}

export function sourceFile(path: string, text: string): SourceFile {
  return { path, text, lines: new LineIndex(text) };
}
