import { memoized } from '../collections/memo';
import { detectDialect } from '../dialects/detect';
import { isLexerDialect, type DialectName } from '../dialects/dialect-name';
import type { EditingIndex } from '../dialects/editing';
import { readIndex } from '../dialects/editing/read-index';
import { DEFAULT_LIMITS, type Limits } from '../text/limits';
import type { Span } from '../text/span';
import { chosenDialect } from './analysis-options';
import type { Files } from './files';
import { Includes } from './includes';
import type { Project } from './project';
import type { SourceFile } from '../text/source-file';

export type { Entity, NameKind, OutlineItem } from '../dialects/editing';

/** One version of a file, with its index. */
export interface Source {
  /** As the project knows it. */
  readonly path: string;
  readonly file: SourceFile;
  readonly dialect: DialectName;
  readonly index: EditingIndex;
}

export interface Location {
  readonly source: Source;
  readonly span: Span;
}

interface Entry {
  readonly dialect: DialectName;
  readonly index: EditingIndex;
  readonly limits: Limits;
  readonly includes: Includes;
}

const entries = new WeakMap<SourceFile, Entry>();
const detected = memoized(({ path, text }: SourceFile) => detectDialect(path, text));

/** Built at most once for each version of a file. Without `files`, nothing is included. */
export function indexOf(file: SourceFile, dialect: DialectName, limits: Limits, files?: Files): EditingIndex {
  const known = entries.get(file);
  if (known?.dialect === dialect && known.limits === limits && (!files || known.includes.areUnchanged(files)))
    return known.index;
  const includes = new Includes();
  const index = readIndex(file, dialect, limits, (written) => includes.read(files, written));
  entries.set(file, { dialect, limits, index, includes });
  return index;
}

export function limitsOf(project: Project, path: string): Limits {
  return project.settingsOf(path).limits ?? DEFAULT_LIMITS;
}

export function dialectOf(project: Project, path: string, file: SourceFile): DialectName | undefined {
  const settings = project.settingsOf(path);
  if (file.text.length > limitsOf(project, path).fileCharacters) return undefined;
  const chosen = chosenDialect(project.files, path, settings);
  if (chosen) return chosen;
  const found = detected(file);
  return typeof found === 'string' ? found : undefined;
}

/** Builds no automaton, so a request right after a keystroke does not wait for one. */
export function sourceOf(project: Project, path: string, known?: DialectName): Source | undefined {
  const file = project.files.get(path);
  const dialect = file && (known ?? dialectOf(project, path, file));
  return (
    dialect && { path, file, dialect, index: indexOf(file, dialect, limitsOf(project, path), project.files) }
  );
}

export function isLexer({ dialect }: Source): boolean {
  return isLexerDialect(dialect);
}

/** The file, and then every grammar and lexer that shares tokens with it through some chain of pairs. */
export function familyOf(project: Project, first: Source): Source[] {
  const finder = project.finder();
  const family = new Map([[first.path, first]]);
  for (const member of family.values()) {
    const choices = isLexer(member)
      ? finder.grammarsOf(member.path)
      : [finder.lexerOf(member.path) ?? []].flat();
    for (const path of choices.flatMap(({ path, rivals = [] }) => [path, ...rivals])) {
      const partner = path === null || family.has(path) ? undefined : sourceOf(project, path);
      if (partner && isLexer(partner) !== isLexer(member)) family.set(partner.path, partner);
    }
  }
  return [...family.values()];
}
