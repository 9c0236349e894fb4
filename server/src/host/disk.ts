import { readdirSync, readFileSync, statSync } from 'node:fs';
import type { Disk } from '../index';
import { MAX_SOUGHT_BYTES } from '../protocol/files';
import { decode } from '../text/decode';
import { quietly } from '../text/failure';

export const DISK = {
  stamp: (path) =>
    quietly(() => {
      const stats = statSync(path, { throwIfNoEntry: false });
      if (!stats?.isFile() || stats.size > MAX_SOUGHT_BYTES) return undefined;
      return `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}`;
    }),
  read: (path) => quietly(() => decode(readFileSync(path))),
  list: (folder) => quietly(() => readdirSync(folder)) ?? [],
} satisfies Disk;
