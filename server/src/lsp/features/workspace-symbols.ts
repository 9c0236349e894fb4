import { isAbsolute } from 'node:path';
import { findSymbols, languageOfPath } from '../../index';
import type { Feature } from '../feature';
import { SYMBOL_KINDS } from './places';

/** The keystrokes of one query share a listing. Not every editor tells of new files. */
const LISTING_MILLISECONDS = 10_000;

export const workspaceSymbolsFeature: Feature = ({
  connection,
  workspace,
  savedFiles,
  documents,
  scheduler,
}) => {
  let listing: { readonly paths: Promise<string[]>; readonly at: number } | undefined;
  for (const onEvent of [documents.onDidChangeSettings, documents.onDidChangeDisk])
    onEvent(() => (listing = undefined));
  connection.onWorkspaceSymbol(async ({ query }, cancellation) => {
    if (!listing || performance.now() - listing.at > LISTING_MILLISECONDS) {
      const folders = workspace.project.settings.flatMap(({ folder }) =>
        folder && isAbsolute(folder) ? folder : [],
      );
      listing = {
        paths: savedFiles.find(folders, (name) => languageOfPath(name) !== undefined),
        at: performance.now(),
      };
    }
    const saved = await listing.paths;
    const paths = new Set([...workspace.documents().map(({ path }) => path), ...saved]);
    const found = await savedFiles.whenComplete(() =>
      scheduler.run(findSymbols(workspace.project, paths, query), {
        priority: 'requested',
        isStale: () => cancellation.isCancellationRequested,
      }),
    );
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
