import { resolve, sep } from 'node:path';
import type { Build } from '../../dialects/build';
import { findCall, readBuild } from '../../dialects/build-line';
import type { Dialect } from '../../dialects/dialect';
import { dialectNamed, languageOfPath } from '../../dialects/registry';
import type { LrType } from '../../grammar/grammar';
import { COST_MODELS, type CostModel } from '../../grammar/recovery/prices';
import type { DiagnosticCode } from '../../text/diagnostic';
import type { Limits } from '../../text/limits';
import type { BuildEntry } from './builds';
import { VERSION, type SeverityChoice } from './choices';

/** What a user says about the files of one folder, in a project file, an editor's settings or flags. Paths are absolute. */
export interface Settings {
  /** Missing for settings that hold wherever no folder's do. */
  readonly folder?: string;
  /** Of every file that the user opens. */
  readonly dialect?: Dialect;
  /** By file, by folder, or by the end of a name (`*.y`). */
  readonly dialects: ReadonlyMap<string, Dialect>;
  /** The names that `#if` lines and Lemon's `%if` take as defined. */
  readonly defines: readonly string[];
  /** The oldest Bison that the files must do for. */
  readonly bisonVersion?: string;
  /** The project file's. A file has the last one that covers it. */
  readonly builds?: readonly BuildEntry[];
  /** Overrides the construction that each grammar asks for. */
  readonly lrType?: LrType;
  readonly costModel?: CostModel;
  readonly hidesCostLenses?: boolean;
  readonly hidesChangeLenses?: boolean;
  /** Each grammar's lexer. Null means that it has none. */
  readonly lexers: ReadonlyMap<string, string | null>;
  readonly severities?: ReadonlyMap<DiagnosticCode, SeverityChoice>;
  readonly limits?: Limits;
  /** The project file's, whose `dialects` and `lexers` hold where these say nothing. */
  readonly beneath?: Settings;
}

export const NO_SETTINGS: Settings = { dialects: new Map(), defines: [], lexers: new Map() };

/** Reads settings as a user wrote them, with paths relative to `folder`. An entry of the wrong type is left out. */
export function readSettings(written: unknown, folder?: string): Settings {
  const fields = new Map(entriesOf(written));
  // A path from a URI has its drive letter in lower case, so one from a setting follows its folder's.
  const absolute = (path: string) =>
    resolve(folder ?? '', path).replace(/^[a-z]:/i, (drive) =>
      /^[A-Z]:/.test(folder ?? '') ? drive.toUpperCase() : drive.toLowerCase(),
    );
  const dialects = new Map<string, Dialect>();
  for (const [key, value] of entriesOf(fields.get('dialects'))) {
    const dialect = dialectNamed(value);
    if (dialect) dialects.set(key.startsWith('*') ? key : absolute(key), dialect);
  }
  const lexers = new Map<string, string | null>();
  for (const [grammar, lexer] of entriesOf(fields.get('lexers'))) {
    if (typeof lexer === 'string' || lexer === null)
      lexers.set(absolute(grammar), lexer ? absolute(lexer) : null);
  }
  const listed = fields.get('defines');
  const defines = Array.isArray(listed) ? listed.filter((name) => typeof name === 'string') : [];
  const costModel = COST_MODELS.find((name) => name === fields.get('costModel'));
  const hidesCostLenses = fields.get('costLenses') === false;
  const hidesChangeLenses = fields.get('changeLenses') === false;
  const bisonVersion = [fields.get('bisonVersion')].find(isVersion);
  return { folder, dialects, defines, bisonVersion, lexers, costModel, hidesCostLenses, hidesChangeLenses };
}

export function isVersion(value: unknown): value is string {
  return typeof value === 'string' && VERSION.test(value);
}

function entriesOf(value: unknown): [string, unknown][] {
  return typeof value === 'object' && value !== null ? Object.entries(value) : [];
}

/** Those of the innermost folder that holds the file. */
export function settingsFor(all: readonly Settings[], path: string): Settings {
  const holding = all.filter(({ folder }) => folder === undefined || isInside(path, folder));
  return holding.sort((a, b) => (b.folder?.length ?? 0) - (a.folder?.length ?? 0)).at(0) ?? NO_SETTINGS;
}

export function layered(own: Settings, beneath: Settings): Settings {
  const defines = own.defines.length > 0 ? own.defines : beneath.defines;
  return { ...beneath, ...own, defines, bisonVersion: own.bisonVersion ?? beneath.bisonVersion, beneath };
}

/** Whether a key of `dialects` or `builds` is this file, or the end of its name. */
export function namesFile({ dialects, builds }: Settings, path: string): boolean {
  if (builds?.some((entry) => entry.covers(path))) return true;
  return [...dialects.keys()].some((key) =>
    key.startsWith('*.') ? path.endsWith(key.slice(1)) : key === path,
  );
}

/** Nothing if it is left to detection. A dialect that the user names wins over the build's program. */
export function dialectFor(settings: Settings, path: string, isOpen: boolean): Dialect | undefined {
  const line = buildLineFor(settings, path);
  return namedDialect(settings, path, isOpen) ?? (line === undefined ? undefined : findCall(line)?.dialect);
}

export function buildFor(settings: Settings, path: string, dialect: Dialect | undefined): Build | undefined {
  const line = buildLineFor(settings, path);
  return line === undefined ? undefined : readBuild(line, dialect);
}

function buildLineFor({ builds }: Settings, path: string): string | undefined {
  return builds?.findLast((entry) => entry.covers(path))?.line;
}

/** A key that covers many files passes over those of the other kind: a folder of Lemon grammars may hold lexers. */
function namedDialect(settings: Settings, path: string, isOpen: boolean): Dialect | undefined {
  const { dialects, beneath } = settings;
  const named = (isOpen ? settings.dialect : undefined) ?? dialects.get(path);
  if (named) return named;
  const kind = languageOfPath(path)?.kind;
  let longest = '';
  for (const [key, dialect] of dialects) {
    const covers = key.startsWith('*') ? path.endsWith(key.slice(1)) : isInside(path, key);
    if (covers && key.length > longest.length && (kind ?? dialect.kind) === dialect.kind) longest = key;
  }
  return dialects.get(longest) ?? (beneath && namedDialect(beneath, path, false));
}

export function isInside(path: string, folder: string): boolean {
  return path.startsWith(folder.endsWith(sep) ? folder : folder + sep);
}
