import { readdirSync, statSync, type Dirent } from 'node:fs';
import { join, resolve } from 'node:path';
import { DISK } from '../host/disk';
import { isSearched } from '../host/find-files';
import { FileError } from '../host/system-error';
import { Files, languageOfPath, namesFile, nearestProjectFile } from '../index';
import { quietly } from '../text/failure';
import { complain } from './output';

/** False if the path cannot be looked at: reading it as a file will name the cause. */
export function isFolder(path: string): boolean {
  return quietly(() => statSync(path).isDirectory()) ?? false;
}

/** Each folder is replaced by its files. `found` are the paths that only a folder brought. */
export function withFoldersListed(named: readonly string[], fail: (message: string) => void) {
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
 * Passes over hidden folders, `node_modules`, links to folders, and what the project file excludes.
 */
function* filesIn(
  folder: string,
  fail: (message: string) => void,
  files = new Files(DISK),
): Iterable<string> {
  let entries: Dirent[];
  try {
    entries = readdirSync(folder, { withFileTypes: true });
  } catch (error) {
    return fail(new FileError('read', folder, error).message);
  }
  const projectFile = nearestProjectFile(files, resolve(folder));
  const settings = projectFile?.settings;
  for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
    const path = join(folder, entry.name);
    if (projectFile?.excludes(resolve(path))) continue;
    if (entry.isDirectory()) {
      if (isSearched(entry.name)) yield* filesIn(path, fail, files);
    } else if (languageOfPath(entry.name) || (settings && namesFile(settings, resolve(path)))) {
      // Reading a pipe would wait for ever.
      if (entry.isFile() || DISK.stamp(path)) yield path;
    }
  }
}
