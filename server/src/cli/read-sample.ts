import { readSourceFile, readStandardInput } from '../host/read-file';
import { sampleEncodingNote, type Analysis } from '../index';
import type { SourceFile } from '../text/source-file';
import { remark } from './output';

/** The path `-` is standard input. */
export async function readSampleFile(path: string, lexer: Analysis | undefined): Promise<SourceFile> {
  const sample = path === '-' ? await readStandardInput() : readSourceFile(path);
  const note = sampleEncodingNote(sample, lexer);
  if (note) remark(note);
  return sample;
}
