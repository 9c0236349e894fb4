import { normalize, sep } from 'node:path';
import { URI } from 'vscode-uri';

/** The folders that only the editor can reach. A file in one has its URI's path, as if it were on the disk. */
let mounts: readonly { readonly uri: URI; readonly path: string }[] = [];

export function mountFolders(uris: readonly string[]): void {
  mounts = uris.map((each) => URI.parse(each)).map((uri) => ({ uri, path: normalize(uri.fsPath) }));
}

export function isMounted(path: string): boolean {
  return mounts.some((mount) => holds(mount.path, path));
}

/** Any other document goes by its URI, so that it is taken for no saved file. */
export function pathOf(uri: string): string {
  const parsed = URI.parse(uri);
  const path = normalize(parsed.fsPath);
  const { scheme, authority } = mountOf(path) ?? { scheme: 'file', authority: parsed.authority };
  const isSaved = parsed.scheme === scheme && parsed.authority === authority;
  return isSaved ? path : `${parsed.with({ path: '' }).toString()}${parsed.path}`;
}

export function uriOfPath(path: string): string {
  const file = URI.file(path);
  return (mountOf(path)?.with({ path: file.path }) ?? file).toString();
}

function mountOf(path: string): URI | undefined {
  return mounts.find((mount) => holds(mount.path, path))?.uri;
}

export function holds(folder: string, path: string): boolean {
  return (path + sep).startsWith(folder.endsWith(sep) ? folder : folder + sep);
}
