import {
  accessSync,
  chmodSync,
  chownSync,
  closeSync,
  constants,
  ftruncateSync,
  openSync,
  lstatSync,
  mkdirSync,
  readFileSync,
  readlinkSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
  type Stats,
} from 'node:fs';
import { dirname, resolve } from 'node:path';
import { FileError } from './system-error';

/** Undefined when there is no such regular file. */
export function readIfPresent(path: string): string | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false })?.isFile() ? readFileSync(path, 'utf8') : undefined;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ENOTDIR') return undefined;
    throw new FileError('read', path, error);
  }
}

/** Makes a file and its missing folders. Returns false, and changes nothing, if the name is taken, even by a broken link. */
export function createFile(path: string, content: string): boolean {
  try {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, content, { flag: 'wx' });
    return true;
  } catch (error) {
    const { code, syscall } = error as NodeJS.ErrnoException;
    if (code === 'EEXIST' && syscall === 'open') return false;
    throw new FileError('write', path, error);
  }
}

/** A link may point to a file that is yet to be written. */
function endOfLinks(path: string): string {
  if (!lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) return path;
  return endOfLinks(resolve(realpathSync(dirname(path)), readlinkSync(path)));
}

/**
 * Writes all of the content or leaves the file as it was. It makes missing folders, and keeps symbolic links
 * and permissions. With `keepsIdentity`, the file's other names and its owner stay, even if a new file cannot have them.
 */
export function writeWholeFile(path: string, content: string | Uint8Array, keepsIdentity = false): void {
  let temporary: string | undefined;
  try {
    const old = statSync(path, { throwIfNoEntry: false });
    // A rename would replace a device or a pipe. A folder fails here with the right cause.
    if (old && !old.isFile()) return writeFileSync(path, content);
    // A rename would replace a read-only file too.
    if (old) accessSync(path, constants.W_OK);
    const target = old ? realpathSync(path) : endOfLinks(path);
    if (old && keepsIdentity && old.nlink > 1) return writeInPlace(target, content);
    mkdirSync(dirname(target), { recursive: true });
    temporary = `${target}.${process.pid}.tmp`;
    writeFileSync(temporary, content);
    if (old && !giveOwner(temporary, old) && keepsIdentity) {
      rmSync(temporary);
      return writeInPlace(target, content);
    }
    if (old) chmodSync(temporary, old.mode);
    renameSync(temporary, target);
  } catch (error) {
    try {
      if (temporary !== undefined) rmSync(temporary, { force: true });
    } catch {
      // The first error is the one that names the cause.
    }
    throw new FileError('write', path, error);
  }
}

/** Only root may give a file to another user. */
function giveOwner(path: string, { uid, gid }: Stats): boolean {
  try {
    chownSync(path, uid, gid);
    return true;
  } catch {
    return false;
  }
}

/** The file is cut only after all is written, so a full disk still has room for the old content. */
function writeInPlace(path: string, content: string | Uint8Array): void {
  const write = (bytes: Uint8Array) => {
    const descriptor = openSync(path, 'r+');
    try {
      writeFileSync(descriptor, bytes);
      ftruncateSync(descriptor, bytes.length);
    } finally {
      closeSync(descriptor);
    }
  };
  const old = readFileSync(path);
  try {
    write(Buffer.from(content));
  } catch (error) {
    write(old);
    throw error;
  }
}
