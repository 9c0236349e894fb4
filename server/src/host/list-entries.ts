import { readdir } from 'node:fs/promises';
import type { FolderEntry } from '../protocol/files';

/** Empty for what cannot be listed. A link to a folder counts as no folder. */
export async function listEntries(folder: string): Promise<FolderEntry[]> {
  const entries = await readdir(folder, { withFileTypes: true }).catch(() => []);
  return entries.map((each) => ({
    name: each.name,
    isFolder: each.isDirectory(),
    isLink: each.isSymbolicLink(),
  }));
}
