import { relative, sep } from 'node:path';
import { globMatcher } from './globs';
import { isInside } from './settings';

/** Tells whether one of the patterns matches a path, or a folder between it and `folder`. */
export function exclusionOf(folder: string, patterns: readonly string[]): (path: string) => boolean {
  const globs = patterns
    .map((pattern) => pattern.replace(/^\.?\/|\/$/g, ''))
    .filter((pattern) => pattern !== '');
  if (globs.length === 0) return () => false;
  const matches = globMatcher(globs);
  return (path) => {
    const steps = isInside(path, folder) ? relative(folder, path).split(sep) : [];
    return steps.some((_, last) => matches(steps.slice(0, last + 1).join('/')));
  };
}
