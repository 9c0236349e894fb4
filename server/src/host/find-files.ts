import { join } from 'node:path';
import type { FileAccess } from './file-access';

/** So that a home folder opened by mistake is not searched for minutes. */
const MAX_FOLDERS = 20_000;

/** Whether a search enters a folder of this name. */
export function isSearched(name: string): boolean {
  return !name.startsWith('.') && name !== 'node_modules';
}

/** The files with a wanted name, at any depth. It follows no link to a folder. */
export async function findFiles(
  listEntries: FileAccess['listEntries'],
  roots: readonly string[],
  isWanted: (name: string) => boolean,
): Promise<string[]> {
  const folders = new Set(roots);
  const paths: string[] = [];
  for (const folder of folders) {
    for (const entry of await listEntries(folder)) {
      const path = join(folder, entry.name);
      if (!entry.isFolder || entry.isLink) {
        if (isWanted(entry.name)) paths.push(path);
      } else if (isSearched(entry.name) && folders.size < MAX_FOLDERS) folders.add(path);
    }
  }
  return paths;
}
