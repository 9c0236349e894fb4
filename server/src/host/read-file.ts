import { fstatSync, readFileSync } from 'node:fs';
import { sourceFile, type SourceFile } from '../service/source-file';
import { decode } from '../text/decode';
import { causeOf } from './system-error';

/** Its message names the file and the cause, and is fit to show to a user. */
export class UnreadableFile extends Error {
  constructor(path: string, error: unknown) {
    super(`Cannot read ${path}: ${causeOf(error)}.`);
  }
}

export function readSourceFile(path: string): SourceFile {
  try {
    return sourceFile(path, decode(readFileSync(path)).text);
  } catch (error) {
    throw new UnreadableFile(path, error);
  }
}

export async function readStandardInput(): Promise<SourceFile> {
  const name = 'standard input';
  try {
    // Node would present a folder as an empty stream.
    if (fstatSync(0).isDirectory()) throw new Error('it is a folder');
    const chunks: Buffer[] = [];
    for await (const chunk of process.stdin) chunks.push(chunk);
    return sourceFile(name, decode(Buffer.concat(chunks)).text);
  } catch (error) {
    throw new UnreadableFile(name, error);
  }
}
