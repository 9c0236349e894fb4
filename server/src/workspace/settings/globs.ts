import picomatch from 'picomatch';

/** Matches paths from a project's folder, with `/` between their parts. As in `dialects`, `*.y` means such a file in any folder. */
export function globMatcher(patterns: readonly string[]): (path: string) => boolean {
  const globs = patterns.map((pattern) => (/^\*[^/]*$/.test(pattern) ? `**/${pattern}` : pattern));
  // A negated pattern would take in all other files.
  return picomatch(globs, { dot: true, nonegate: true });
}
