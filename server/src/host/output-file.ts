import { closeSync, openSync, readSync, realpathSync, statSync, type BigIntStats } from 'node:fs';
import { resolve } from 'node:path';
import { guardOldFile, type Replaced } from './replaceable';
import { FileError } from './system-error';
import { writeWholeFile } from './write-file';

/** Enough of a file to tell its kind. */
const HEAD_BYTES = 1_000_000;

/** Throws unless output may go to `path`. */
export function guardOutput(path: string, input?: string): Replaced {
  const old = regularFile(path);
  if (!old) return 'new';
  const source = input === undefined ? undefined : regularFile(input);
  return guardOldFile(path, {
    isInput: source !== undefined && source.ino !== 0n && source.dev === old.dev && source.ino === old.ino,
    names: [resolve(path), realpathSync(path)],
    head: () => headOf(path),
  });
}

/** Writes a command's output, and tells whose file stood there. */
export function writeOutput(path: string, text: string): Replaced {
  const replaced = guardOutput(path);
  writeWholeFile(path, text);
  return replaced;
}

/** A path that cannot be looked at cannot be written either, and writing names the cause. */
function regularFile(path: string): BigIntStats | undefined {
  try {
    const stats = statSync(path, { bigint: true });
    return stats.isFile() ? stats : undefined;
  } catch {
    return undefined;
  }
}

function headOf(path: string): string {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, 'r');
    const bytes = Buffer.alloc(HEAD_BYTES);
    return bytes.toString('utf8', 0, readSync(descriptor, bytes));
  } catch (error) {
    throw new FileError('read', path, error);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}
