import { basename, dirname, extname, join } from 'node:path';
import { languageOfPath } from '../../dialects/registry';

/** Each method throws an error fit to show to a user when it cannot read. */
export interface SampleDisk {
  /** Nothing for a path that is not a folder. */
  entries(
    folder: string,
  ): readonly { readonly name: string; readonly isFolder: boolean; readonly isLink: boolean }[] | undefined;
  read(path: string): string;
}

/** A file in `trees` holds several cases, each with its own expectation. */
const EXPECTATIONS = ['accept', 'reject', 'trees'] as const;
export type Expectation = (typeof EXPECTATIONS)[number];

export interface SampleFile {
  readonly path: string;
  readonly expectation: Expectation;
}

const FOLDER_ENDING = '.samples';

/** `calc.samples` beside `calc.y`. */
export function sampleFolderOf(grammarPath: string): string {
  return join(dirname(grammarPath), basename(grammarPath, extname(grammarPath)) + FOLDER_ENDING);
}

/** The files at any depth under the folder's `accept`, `reject` and `trees`, sorted. Hidden ones are passed over. */
export function samplesIn(disk: SampleDisk, folder: string): SampleFile[] {
  return EXPECTATIONS.flatMap((expectation) =>
    [...filesUnder(disk, join(folder, expectation), () => true)].map((path) => ({ path, expectation })),
  );
}

/** The grammars at any depth under a folder that have a folder of samples. */
export function grammarsWithSamples(disk: SampleDisk, folder: string): string[] {
  const enters = (name: string) => name !== 'node_modules' && !name.endsWith(FOLDER_ENDING);
  return [...filesUnder(disk, folder, enters)].filter(
    (path) => languageOfPath(path)?.kind === 'grammar' && disk.entries(sampleFolderOf(path)),
  );
}

/** A link to a folder is not followed, since it may lead back. */
function* filesUnder(disk: SampleDisk, folder: string, enters: (name: string) => boolean): Iterable<string> {
  const entries = (disk.entries(folder) ?? []).filter(({ name }) => !name.startsWith('.'));
  for (const { name, isFolder, isLink } of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
    if (!isFolder) yield join(folder, name);
    else if (!isLink && enters(name)) yield* filesUnder(disk, join(folder, name), enters);
  }
}
