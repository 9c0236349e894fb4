import { resolve } from 'node:path';
import type { Version } from '../analysis/analysis';
import { createVersion } from '../analysis/version';
import type { Dialect } from '../dialects/dialect';
import type { SourceFile } from '../text/source-file';
import { Files } from './files';
import { headerFinder } from './headers';
import { Inputs } from './inputs';
import { buildFor, dialectFor, type Settings } from './settings/settings';

interface Entry {
  readonly version: Version;
  readonly settings: Settings;
  readonly includes: Inputs;
}

/** What a copy of a file is read like. */
export interface Original {
  /** The file whose settings and headers it gets. */
  readonly path: string;
  /** It takes over what still holds of this. */
  readonly version?: Version;
}

/** Automata are large, so few versions are kept for files that are not open. */
const MAX_CLOSED = 8;

/** The current version of each file that is in use. */
export class Versions {
  private readonly entries = new Map<string, Entry>();
  /** The least recently used first. */
  private readonly closed = new Set<string>();

  constructor(private readonly files: Files) {}

  of(path: string, settings: Settings, original?: Original): Version | undefined {
    const file = this.files.get(path);
    const known = this.entries.get(path);
    this.forget(path);
    if (!file) return undefined;
    const previous = known?.settings === settings ? known : undefined;
    const dialect = dialectFor(settings, original?.path ?? path, this.files.isOpen(path));
    const isCurrent =
      previous &&
      isSameFile(previous.version.file, file) &&
      previous.version.options.dialect === dialect &&
      previous.includes.areUnchanged();
    const entry = isCurrent
      ? previous
      : this.create(original?.path ?? path, file, dialect, settings, previous?.version ?? original?.version);
    this.entries.set(path, entry);
    if (!this.files.isOpen(path)) this.closed.add(path);
    for (const oldest of this.closed) if (this.closed.size > MAX_CLOSED) this.forget(oldest);
    return entry.version;
  }

  /** The files that the current version has included so far. */
  includesOf(path: string): Inputs | undefined {
    return this.entries.get(path)?.includes;
  }

  forget(path: string): void {
    this.entries.delete(path);
    this.closed.delete(path);
  }

  private create(
    path: string,
    file: SourceFile,
    dialect: Dialect | undefined,
    settings: Settings,
    previous?: Version,
  ): Entry {
    const { lrType, costModel, limits, bisonVersion, defines: variables } = settings;
    const build = buildFor(settings, path, dialect);
    const defines = [...variables.map((each) => each.replace(/=.*/s, '')), ...(build?.defines ?? [])];
    const includes = new Inputs(this.files);
    const readFile = (included: string) => includes.read(resolve(included))?.text;
    const codeContext = { findHeader: headerFinder(this.files, includes, path) };
    const options = {
      dialect,
      defines,
      variables,
      build,
      bisonVersion,
      lrType,
      costModel,
      limits,
      readFile,
      codeContext,
    };
    const version = createVersion(file, options, previous);
    return { version, settings, includes };
  }
}

function isSameFile(a: SourceFile, b: SourceFile): boolean {
  return a === b || (a.path === b.path && a.saved === b.saved && a.text === b.text);
}
