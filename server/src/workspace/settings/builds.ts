import { relative, sep } from 'node:path';
import type { FileKind } from '../../dialects/dialect';
import { languageOfPath } from '../../dialects/registry';
import { globMatcher } from './globs';

export interface BuildEntry {
  readonly line: string;
  covers(path: string): boolean;
}

interface WrittenBuild {
  readonly key: string;
  readonly line: string;
  /** Of the files that the line's generator reads. */
  readonly kind: FileKind;
}

/** Those that win come last: a file's own entry, and before it the longest pattern. */
export function buildEntries(written: readonly WrittenBuild[], folder: string): BuildEntry[] {
  const rank = ({ key }: WrittenBuild) => (/[*?{]/.test(key) ? key.length : Number.MAX_SAFE_INTEGER);
  return written
    .toSorted((a, b) => rank(a) - rank(b))
    .map(({ key, line, kind }) => {
      const pattern = key.replace(/^\.\//, '');
      const matches = globMatcher([key || '.']);
      const covers = (path: string) => {
        const own = relative(folder, path).replaceAll(sep, '/');
        // A pattern that ends in `*` would take in every other file of its folder.
        const ownKind = languageOfPath(path)?.kind ?? (key.endsWith('*') ? undefined : kind);
        return own === pattern || (ownKind === kind && matches(own));
      };
      return { line, covers };
    });
}
