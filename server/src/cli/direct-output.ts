import { fstatSync, writeSync } from 'node:fs';
import { quietly } from '../text/failure';

const STANDARD_OUTPUT = 1;

/** Standard output is a file or a pipe. Those need no `process.stdout`, whose loading shows in a cold start. */
export const isRedirected =
  process.platform !== 'win32' && quietly(() => fstatSync(STANDARD_OUTPUT).isCharacterDevice()) === false;

/** Writes to standard output, and gives what is left for a stream: a pipe may refuse to wait, or be closed. */
export function writeDirectly(text: string): Uint8Array {
  const bytes = Buffer.from(text);
  let written = 0;
  quietly(() => {
    while (written < bytes.length) written += writeSync(STANDARD_OUTPUT, bytes, written);
  });
  return bytes.subarray(written);
}
