/**
 * The editor's capability `experimental.legworkFiles`. It says that the editor answers the requests below, so
 * the server can use a workspace folder that is not on its own disk.
 */
export interface FilesCapability {
  /** More folders to treat so, beside the workspace's. */
  readonly folders: readonly string[];
}

export interface FolderEntry {
  readonly name: string;
  readonly isFolder: boolean;
  readonly isLink: boolean;
}

/** From the server, with `{ uri }`. Gives the `FolderEntry`s, or null if that is no folder. Any other cause fails the request. */
export const LIST_FOLDER_REQUEST = 'legwork/listFolder';

/** From the server, with `{ uri }`. Gives the bytes as `packBytes` writes them, or null if the file is huge or cannot be read. */
export const READ_FILE_REQUEST = 'legwork/readFile';

/** From the server, with `{ uri, bytes }`. */
export const WRITE_FILE_REQUEST = 'legwork/writeFile';

/** Nobody asked for these files by name, so one that is huge is passed over in silence. */
export const MAX_SOUGHT_BYTES = 16 * 1024 * 1024;
