import type * as Node from '../local-files';

export const LOCAL_FILES: typeof Node.LOCAL_FILES = undefined;
