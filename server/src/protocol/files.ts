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

/** From the server, with `{ uri }`. Gives the packed bytes, or null if the file is huge or cannot be read. */
export const READ_FILE_REQUEST = 'legwork/readFile';

/** From the server, with `{ uri, bytes }`. */
export const WRITE_FILE_REQUEST = 'legwork/writeFile';

/** Nobody asked for these files by name, so one that is huge is passed over in silence. */
export const MAX_SOUGHT_BYTES = 16 * 1024 * 1024;

const CHUNK_BYTES = 0x2000;

/** One character for each byte, since the server decides what encoding a file has. */
export function packBytes(bytes: Uint8Array): string {
  let packed = '';
  for (let at = 0; at < bytes.length; at += CHUNK_BYTES)
    packed += String.fromCharCode(...bytes.subarray(at, at + CHUNK_BYTES));
  return packed;
}

export function unpackBytes(packed: string): Uint8Array<ArrayBuffer> {
  return new Uint8Array(packed.length).map((_, at) => packed.charCodeAt(at));
}
