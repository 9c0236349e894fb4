import { createVersion } from '../../analysis/version';
import { derived } from '../../collections/memo';
import type { NameKind } from '../../dialects/editing';
import type { Range } from '../../text/line-index';
import type { SourceFile } from '../../text/source-file';
import type { Task } from '../../text/task';
import type { Project } from '../../workspace/project';
import { dialectFor, type Settings } from '../../workspace/settings/settings';

export interface WorkspaceSymbol {
  readonly path: string;
  readonly name: string;
  readonly alias: string | undefined;
  readonly kind: NameKind;
  readonly range: Range;
}

const MAX_SYMBOLS = 1000;

/** An index is large, so only this much of it is kept for a file that is not open. */
const symbolListsOf = derived<SourceFile, [], WeakMap<Settings, WorkspaceSymbol[]>>(() => new WeakMap());

/** The symbols whose name or alias has the query's letters in order, best first. */
export function* findSymbols(
  project: Project,
  paths: Iterable<string>,
  query: string,
): Task<WorkspaceSymbol[]> {
  const wanted = query.toLowerCase();
  const ranked: WorkspaceSymbol[][] = [[], [], [], []];
  for (const path of paths) {
    for (const symbol of yield* listSymbols(project, path)) {
      const rank = Math.min(
        rankOf(symbol.name, wanted),
        rankOf(symbol.alias?.slice(1, -1) ?? symbol.name, wanted),
      );
      if (rank < ranked.length) ranked[rank].push(symbol);
    }
    yield;
  }
  return ranked.flat().slice(0, MAX_SYMBOLS);
}

function* listSymbols(project: Project, path: string): Task<WorkspaceSymbol[]> {
  const [file, settings] = [project.files.get(path), project.settingsOf(path)];
  const known = file && symbolListsOf(file).get(settings);
  if (!file || known) return known ?? [];
  const options = { dialect: dialectFor(settings, path, false), limits: settings.limits, readFile: () => '' };
  const version = (project.files.isOpen(path) && project.version(path)) || createVersion(file, options);
  const index = yield* version.index();
  const symbols = index.entities.flatMap(({ kind, name, alias, definitions, occurrences, isBuiltIn }) => {
    // Lemon's tokens need no declaration.
    const isImplicit = kind === 'token' && index.tokenCode && !isBuiltIn && /^\w/.test(name);
    const span = definitions.at(0)?.name ?? (isImplicit ? occurrences.at(0) : undefined);
    return span && kind !== 'label' && kind !== 'type'
      ? { path, name, alias, kind, range: file.lines.rangeOf(span) }
      : [];
  });
  symbolListsOf(file).set(settings, symbols);
  return symbols;
}

function rankOf(written: string, wanted: string): number {
  const name = written.toLowerCase();
  if (name.includes(wanted)) return name === wanted ? 0 : name.startsWith(wanted) ? 1 : 2;
  let at = 0;
  for (const letter of wanted) if ((at = name.indexOf(letter, at) + 1) === 0) return Infinity;
  return 3;
}
