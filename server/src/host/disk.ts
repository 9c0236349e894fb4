import { readdirSync, readFileSync, statSync } from 'node:fs';
import type { Disk } from '../index';
import { decode } from '../text/decode';
import { quietly } from '../text/failure';

/** Nobody asked for these files by name, so one that is huge or unreadable is passed over in silence. */
const MAX_BYTES = 16 * 1024 * 1024;

export const DISK = {
  stamp: (path) =>
    quietly(() => {
      const stats = statSync(path, { throwIfNoEntry: false });
      if (!stats?.isFile() || stats.size > MAX_BYTES) return undefined;
      return `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}`;
    }),
  read: (path) => quietly(() => decode(readFileSync(path))),
  list: (folder) => quietly(() => readdirSync(folder)) ?? [],
} satisfies Disk;
