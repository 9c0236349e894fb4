import { relative, sep } from 'node:path';
import picomatch from 'picomatch';
import { isInside } from './settings';

/** Tells whether one of the patterns matches a path, or a folder between it and `folder`. */
export function exclusionOf(folder: string, patterns: readonly string[]): (path: string) => boolean {
  const globs = patterns
    .map((pattern) => pattern.replace(/^\.?\/|\/$/g, ''))
    // As in `dialects`, `*.y` means such a file in any folder.
    .map((pattern) => (/^\*[^/]*$/.test(pattern) ? `**/${pattern}` : pattern))
    .filter((pattern) => pattern !== '');
  if (globs.length === 0) return () => false;
  // A negated pattern would leave out all other files.
  const matches = picomatch(globs, { dot: true, nonegate: true });
  return (path) => {
    const steps = isInside(path, folder) ? relative(folder, path).split(sep) : [];
    return steps.some((_, last) => matches(steps.slice(0, last + 1).join('/')));
  };
}
