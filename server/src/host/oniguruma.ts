import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

/** The build puts Oniguruma beside the bundles. Unbundled, it lies in its package. */
export async function readOniguruma(): Promise<ArrayBuffer> {
  const folders = [__dirname, join(__dirname, '../../../node_modules/vscode-oniguruma/release')];
  const paths = folders.map((folder) => join(folder, 'onig.wasm'));
  return new Uint8Array(readFileSync(paths.find((path) => existsSync(path)) ?? paths[0])).buffer;
}
