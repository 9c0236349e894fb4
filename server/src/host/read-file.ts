import { closeSync, fstatSync, openSync, readFileSync, readSync } from 'node:fs';
import { decode } from '../text/decode';
import { MAX_FILE_BYTES } from '../text/limits';
import { decodedFile, type SourceFile } from '../text/source-file';
import { FileError } from './system-error';

export function readSourceFile(path: string): SourceFile {
  return decodedFile(path, decode(readBytes(path)));
}

export function readBytes(path: string): Uint8Array {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, 'r');
    const stats = fstatSync(descriptor);
    checkSize(stats.size);
    return stats.isFile() ? readFileSync(descriptor) : readStream(descriptor);
  } catch (error) {
    throw new FileError('read', path, error);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

/** A pipe or a device has no size, and may have no end. */
function readStream(descriptor: number): Uint8Array {
  const chunks: Buffer[] = [];
  const buffer = Buffer.allocUnsafe(1 << 16);
  for (let size = 0, count; (count = readSync(descriptor, buffer)) > 0;) {
    checkSize((size += count));
    chunks.push(Buffer.from(buffer.subarray(0, count)));
  }
  return Buffer.concat(chunks);
}

export async function readStandardInput(): Promise<SourceFile> {
  const name = 'standard input';
  try {
    // Node would present a folder as an empty stream.
    if (fstatSync(0).isDirectory()) throw new Error('it is a folder');
    const chunks: Buffer[] = [];
    let size = 0;
    for await (const chunk of process.stdin) {
      checkSize((size += chunk.length));
      chunks.push(chunk);
    }
    return decodedFile(name, decode(Buffer.concat(chunks)));
  } catch (error) {
    throw new FileError('read', name, error);
  }
}

function checkSize(bytes: number): void {
  if (bytes > MAX_FILE_BYTES) throw new Error(`it is larger than ${MAX_FILE_BYTES / 1e6} MB`);
}
