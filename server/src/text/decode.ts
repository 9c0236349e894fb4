/** `latin-1` stands for any file that has no byte-order mark and is not valid UTF-8. */
export type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be' | 'utf-32le' | 'utf-32be' | 'latin-1';

export interface DecodedText {
  /** Without the byte-order mark, as an editor shows it. */
  readonly text: string;
  readonly encoding: Encoding;
  readonly hasByteOrderMark: boolean;
}

// The mark of UTF-32LE starts with that of UTF-16LE, so it comes first.
const BYTE_ORDER_MARKS: readonly (readonly [Encoding, readonly number[]])[] = [
  ['utf-32le', [0xff, 0xfe, 0, 0]],
  ['utf-32be', [0, 0, 0xfe, 0xff]],
  ['utf-16le', [0xff, 0xfe]],
  ['utf-16be', [0xfe, 0xff]],
  ['utf-8', [0xef, 0xbb, 0xbf]],
];

const REPLACEMENT_CHARACTER = 0xfffd;

/** Never fails, and drops no byte but the mark. */
export function decode(bytes: Uint8Array): DecodedText {
  const [encoding, mark] = BYTE_ORDER_MARKS.find(([, mark]) =>
    mark.every((byte, index) => bytes[index] === byte),
  ) ?? ['utf-8', []];
  const body = bytes.subarray(mark.length);
  const hasByteOrderMark = mark.length > 0;
  if (encoding === 'utf-32le' || encoding === 'utf-32be') {
    return { text: decodeUtf32(body, encoding === 'utf-32le'), encoding, hasByteOrderMark };
  }
  try {
    const decoder = new TextDecoder(encoding, { fatal: encoding === 'utf-8', ignoreBOM: true });
    return { text: decoder.decode(body), encoding, hasByteOrderMark };
  } catch (error) {
    if (!(error instanceof TypeError)) throw error;
    return { text: decodeMixed(body), encoding: hasByteOrderMark ? encoding : 'latin-1', hasByteOrderMark };
  }
}

function decodeUtf32(bytes: Uint8Array, littleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const codePoints = new Uint32Array(Math.ceil(bytes.length / 4)).fill(REPLACEMENT_CHARACTER);
  for (let at = 0; at + 4 <= bytes.length; at += 4) {
    const value = view.getUint32(at, littleEndian);
    if (value <= 0x10ffff && (value < 0xd800 || value > 0xdfff)) codePoints[at / 4] = value;
  }
  return fromCodePoints(codePoints);
}

/** Old files often hold one Latin-1 name among UTF-8, so only the bytes that are not UTF-8 fall back. */
function decodeMixed(bytes: Uint8Array): string {
  const wellFormedSequence =
    /(?:[\xc2-\xdf]|\xe0[\xa0-\xbf]|\xed[\x80-\x9f]|(?:[\xe1-\xec\xee\xef]|\xf0[\x90-\xbf]|[\xf1-\xf3][\x80-\xbf]|\xf4[\x80-\x8f])[\x80-\xbf])[\x80-\xbf]/g;
  const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
  return fromCodePoints(bytes).replace(wellFormedSequence, (sequence, at: number) =>
    decoder.decode(bytes.subarray(at, at + sequence.length)),
  );
}

function fromCodePoints(codePoints: Uint8Array | Uint32Array): string {
  const argumentsPerCall = 8192;
  let text = '';
  for (let at = 0; at < codePoints.length; at += argumentsPerCall) {
    text += String.fromCodePoint(...codePoints.subarray(at, at + argumentsPerCall));
  }
  return text;
}
