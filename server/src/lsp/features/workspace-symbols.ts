import { readdir } from 'node:fs/promises';
import { isAbsolute, join } from 'node:path';
import { findSymbols, languageOfPath } from '../../index';
import type { Feature } from '../feature';
import { SYMBOL_KINDS } from './places';

/** So that a home folder opened by mistake is not searched for minutes. */
const MAX_FOLDERS = 20_000;
/** The keystrokes of one query share a listing. Not every editor tells of new files. */
const LISTING_MILLISECONDS = 10_000;

export const workspaceSymbolsFeature: Feature = ({ connection, workspace, documents, scheduler }) => {
  let listing: { readonly paths: Promise<string[]>; readonly at: number } | undefined;
  for (const onEvent of [documents.onDidChangeSettings, documents.onDidChangeDisk])
    onEvent(() => (listing = undefined));
  connection.onWorkspaceSymbol(async ({ query }, cancellation) => {
    if (!listing || performance.now() - listing.at > LISTING_MILLISECONDS) {
      const folders = workspace.project.settings.flatMap(({ folder }) =>
        folder && isAbsolute(folder) ? folder : [],
      );
      listing = { paths: grammarFilesIn(folders), at: performance.now() };
    }
    const saved = await listing.paths;
    const paths = new Set([...workspace.documents().map(({ path }) => path), ...saved]);
    const found = await scheduler.run(findSymbols(workspace.project, paths, query), {
      priority: 'requested',
      isStale: () => cancellation.isCancellationRequested,
    });
    const holdsQuery = (text: string) => text.toLowerCase().includes(query.toLowerCase());
    return (found ?? []).map(({ name, alias, kind, path, range }) => ({
      // Editors match the query against the name again.
      name: alias && !holdsQuery(name) && holdsQuery(alias) ? alias : name,
      kind: SYMBOL_KINDS[kind],
      location: { uri: workspace.uriOf(path), range },
    }));
  });
  return { workspaceSymbolProvider: true };
};

/** Passes over hidden folders, `node_modules` and links to folders. */
async function grammarFilesIn(roots: readonly string[]): Promise<string[]> {
  const folders = new Set(roots);
  const paths: string[] = [];
  for (const folder of folders) {
    for (const entry of await readdir(folder, { withFileTypes: true }).catch(() => [])) {
      const path = join(folder, entry.name);
      if (!entry.isDirectory()) {
        if (languageOfPath(entry.name)) paths.push(path);
      } else if (!/^\.|^node_modules$/.test(entry.name) && folders.size < MAX_FOLDERS) folders.add(path);
    }
  }
  return paths;
}
