import { DISK } from './disk';
import type { FileAccess } from './file-access';
import { listEntries } from './list-entries';
import { guardOutput } from './output-file';
import { SAMPLE_DISK } from './sample-disk';
import { readIfPresent, writeWholeFile } from './write-file';

/** The disk that the server runs on. A browser has none. */
export const LOCAL_FILES: FileAccess | undefined = {
  ...DISK,
  samples: SAMPLE_DISK,
  listEntries,
  readIfPresent,
  guardOutput,
  write: async (path, text) => writeWholeFile(path, text),
};
