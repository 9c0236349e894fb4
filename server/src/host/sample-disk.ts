import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import type { SampleDisk } from '../index';
import { quietly } from '../text/failure';
import { readSourceFile } from './read-file';
import { FileError } from './system-error';

export const SAMPLE_DISK: SampleDisk = {
  read: (path) => readSourceFile(path).text,
  entries(folder) {
    try {
      return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
        const isLink = entry.isSymbolicLink();
        const target = isLink ? quietly(() => statSync(join(folder, entry.name))) : entry;
        // Reading a pipe would wait for ever. A broken link is listed, and fails when it is read.
        if (target && !target.isFile() && !target.isDirectory()) return [];
        return { name: entry.name, isFolder: target?.isDirectory() ?? false, isLink };
      });
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === 'ENOENT' || code === 'ENOTDIR') return undefined;
      throw new FileError('read', folder, error);
    }
  },
};
