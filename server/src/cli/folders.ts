import { readdirSync, statSync, type Dirent } from 'node:fs';
import { join, resolve } from 'node:path';
import { DISK } from '../host/disk';
import { UnreadableFile } from '../host/read-file';
import { Files, languageOfPath, namesFile, nearestProjectFile } from '../index';
import { complain } from './output';

export function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    // Reading it as a file will name the cause.
    return false;
  }
}

/** Each folder is replaced by its files. `found` are the paths that only a folder brought. */
export function withFoldersListed(named: readonly string[], fail: (error: UnreadableFile) => void) {
  const seen = new Set(named.map((path) => resolve(path)));
  const found = new Set<string>();
  const paths = named.flatMap((path) => {
    if (!isFolder(path)) return path;
    const inside = [...filesIn(path, fail)];
    if (inside.length === 0) complain(`There is no grammar or lexer in ${path}.`);
    const added = inside.filter((file) => !seen.has(resolve(file)));
    for (const file of added) {
      seen.add(resolve(file));
      found.add(file);
    }
    return added;
  });
  return { paths, found };
}

/**
 * The files at any depth that have a known extension or a dialect in the project file, sorted.
 * Passes over hidden folders, `node_modules` and links to folders.
 */
function* filesIn(
  folder: string,
  onFailure: (error: UnreadableFile) => void,
  files = new Files(DISK),
): Iterable<string> {
  let entries: Dirent[];
  try {
    entries = readdirSync(folder, { withFileTypes: true });
  } catch (error) {
    return onFailure(new UnreadableFile(folder, error));
  }
  const settings = nearestProjectFile(files, resolve(folder))?.settings;
  for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) {
      if (!/^\.|^node_modules$/.test(entry.name)) yield* filesIn(path, onFailure, files);
    } else if (languageOfPath(entry.name) || (settings && namesFile(settings, resolve(path)))) {
      // Reading a pipe would wait for ever.
      if (entry.isFile() || DISK.stamp(path)) yield path;
    }
  }
}
