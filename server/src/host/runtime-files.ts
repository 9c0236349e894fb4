import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

/** A file that the build wrote for `legwork extension` to copy. */
export function runtimeFile(name: string): string {
  // Unbundled, this file is not in `dist/`.
  const bundled = join(__dirname, 'language', name);
  return readFileSync(
    existsSync(bundled) ? bundled : join(__dirname, '../../../dist/language', name),
    'utf8',
  );
}
