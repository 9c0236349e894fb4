import { readSourceFile, readStandardInput } from '../host/read-file';
import type { Analysis } from '../analysis/analysis';
import { sampleEncodingNote } from '../features/check/saved-form';
import type { SourceFile } from '../text/source-file';
import { remark } from './output';
import { printable } from '../text/printable';

/** The path `-` is standard input. */
export async function readSampleFile(path: string, lexer: Analysis | undefined): Promise<SourceFile> {
  const sample = path === '-' ? await readStandardInput() : readSourceFile(path);
  const note = sampleEncodingNote(sample, lexer);
  if (note) remark(`${printable(note)}\n`);
  return sample;
}
