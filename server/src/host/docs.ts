import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { once } from '../collections/memo';
import { DISK } from './disk';

/** A code's entry in the docs that the package holds. */
export interface DocsEntry {
  readonly uri: string;
  readonly markdown: string;
  /** Its first sentence after the severity. */
  readonly summary: string;
}

/** The package's root is above the bundle. Unbundled, it is above `server/`. */
export function docsFolder(): string {
  const bundled = join(__dirname, '../docs');
  return existsSync(bundled) ? bundled : join(__dirname, '../../../docs');
}

/** By code: each `## code` in `docs/diagnostics/`. */
export const docsEntries = once((): ReadonlyMap<string, DocsEntry> => {
  const folder = join(docsFolder(), 'diagnostics');
  const entries = new Map<string, DocsEntry>();
  for (const path of DISK.list(folder).map((page) => join(folder, page))) {
    for (const section of (DISK.read(path)?.text ?? '').split(/^## /m).slice(1)) {
      const [code] = section.split(/\s/, 1);
      const markdown = section.slice(code.length).trim();
      entries.set(code, {
        uri: `${pathToFileURL(path).href}#${code}`,
        markdown,
        summary: summaryOf(markdown),
      });
    }
  }
  return entries;
});

export function docsUriOf(code: string): string | undefined {
  return docsEntries().get(code)?.uri;
}

function summaryOf(markdown: string): string {
  const [first, second] = markdown
    .split('\n', 1)[0]
    .replace(/\[(.*?)\]\(.*?\)/g, '$1')
    .split(/(?<=\.) /);
  return /^(?:Error|Warning|Info|Information|Hint)\b/.test(first) ? (second ?? first) : first;
}
