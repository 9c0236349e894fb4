import type { Version } from '../analysis/analysis';
import { isDialect, type Dialect } from '../dialects/dialect';
import type { EditingIndex } from '../dialects/editing';
import type { SourceFile } from '../text/source-file';
import type { Span } from '../text/span';
import { runToEnd } from '../text/task';
import type { Project } from './project';

/** One version of a file, with its index. */
export interface Source {
  /** As the project knows it. */
  readonly path: string;
  readonly file: SourceFile;
  readonly version: Version;
  readonly dialect: Dialect;
  readonly index: EditingIndex;
}

export interface Location {
  readonly source: Source;
  readonly span: Span;
}

/** Builds no automaton, so a request right after a keystroke does not wait for one. */
export function sourceOf(project: Project, path: string): Source | undefined {
  const version = project.version(path);
  return version && sourceOfVersion(path, version);
}

export function sourceOfVersion(path: string, version: Version): Source | undefined {
  const { file, dialect } = version;
  return isDialect(dialect) ? { path, version, file, dialect, index: runToEnd(version.index()) } : undefined;
}

export function isLexer({ dialect }: Source): boolean {
  return dialect.kind === 'lexer';
}

/** The file, and then every grammar and lexer that shares tokens with it through some chain of pairs. */
export function familyOf(project: Project, first: Source): Source[] {
  const finder = project.finderAt(first.path);
  const family = new Map([[first.path, first]]);
  for (const member of family.values()) {
    const choices = finder.partnersOf(member.path, member.dialect.kind);
    for (const path of choices.flatMap(({ path, rivals = [] }) => [path, ...rivals])) {
      const partner = path === null || family.has(path) ? undefined : sourceOf(project, path);
      if (partner && isLexer(partner) !== isLexer(member)) family.set(partner.path, partner);
    }
  }
  return [...family.values()];
}
