import { fromBase64Url, toBase64Url } from '../server/src/protocol/bytes';
import { readWork, type Work } from './work';

const START = '#work=';
/** Chromium opens no longer address. */
const MAX_LINK_LENGTH = 2_000_000;
/** A short link can unpack to gigabytes. */
const MAX_UNPACKED_BYTES = 8_000_000;

export function holdsWork(fragment: string): boolean {
  return fragment.startsWith(START);
}

/** For when the address no longer holds what the page does. */
export function clearLink(): void {
  if (location.hash) history.replaceState(null, '', location.pathname + location.search);
}

/** The fragment is never sent to a host. Throws an error fit to show to a user. */
export async function fragmentOf(work: Work): Promise<string> {
  const json = new Blob([JSON.stringify(work)]);
  const packed = await new Response(
    json.stream().pipeThrough(new CompressionStream('deflate')),
  ).arrayBuffer();
  const base64 = toBase64Url(new Uint8Array(packed));
  if (base64.length > MAX_LINK_LENGTH || json.size > MAX_UNPACKED_BYTES)
    throw new Error('The files are too large for a link.');
  return START + base64;
}

/** Throws an error fit to show to a user. */
export async function workIn(fragment: string): Promise<Work> {
  let size = 0;
  const capped = new TransformStream<Uint8Array, Uint8Array>({
    transform: (chunk, out) =>
      (size += chunk.length) > MAX_UNPACKED_BYTES ? out.error() : out.enqueue(chunk),
  });
  const refusal = (cause: string) => new Error(`The link was not opened, because ${cause}.`);
  let json: string;
  try {
    const packed = new Blob([fromBase64Url(fragment.slice(START.length))]).stream();
    json = await new Response(
      packed.pipeThrough(new DecompressionStream('deflate')).pipeThrough(capped),
    ).text();
  } catch {
    throw refusal(
      size > MAX_UNPACKED_BYTES
        ? `it holds more than ${MAX_UNPACKED_BYTES / 1e6} MB`
        : 'it is cut short or damaged',
    );
  }
  try {
    return readWork(json);
  } catch (error) {
    throw refusal(error instanceof SyntaxError ? 'it is damaged' : (error as Error).message);
  }
}
