import { posix } from 'node:path';
import { docsEntries } from '../server/src/host/docs';

const DOCS = '../../docs/diagnostics/';

/** Each code's entry in the docs as a page of its own, for `dist/diagnostics/`. See `docs-links.ts` for why. */
export function diagnosticPages(): { name: string; text: string }[] {
  return Array.from(docsEntries(), ([code, { uri, markdown }]) => {
    const page = DOCS + posix.basename(new URL(uri).pathname);
    const entry = markdown.replace(/\]\((?=[\w./-]+\.md)/g, `](${DOCS}`).replaceAll('](#', `](${page}#`);
    return { name: `${code}.md`, text: `## ${code}\n\n${entry}\n\n[Related diagnostics](${page})\n` };
  });
}
