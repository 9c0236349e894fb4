// Bytes as text, with only what both Node and a browser have.

const CHUNK_BYTES = 0x2000;

/** One character for each byte. A file travels so, since the server decides what encoding it has. */
export function packBytes(bytes: Uint8Array): string {
  let packed = '';
  for (let at = 0; at < bytes.length; at += CHUNK_BYTES)
    packed += String.fromCharCode(...bytes.subarray(at, at + CHUNK_BYTES));
  return packed;
}

export function unpackBytes(packed: string): Uint8Array<ArrayBuffer> {
  return new Uint8Array(packed.length).map((_, at) => packed.charCodeAt(at));
}

export function toBase64Url(bytes: Uint8Array): string {
  return btoa(packBytes(bytes)).replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
}

/** Throws if the text is not base64url. */
export function fromBase64Url(text: string): Uint8Array<ArrayBuffer> {
  return unpackBytes(atob(text.replaceAll('-', '+').replaceAll('_', '/')));
}
