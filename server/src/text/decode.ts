/** `latin-1` stands for any file that has no byte-order mark and is not valid UTF-8. */
export type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be' | 'utf-32le' | 'utf-32be' | 'latin-1';

/** What decoding takes away from a file, and a generator would see. */
export interface SavedForm {
  readonly encoding: Encoding;
  readonly hasByteOrderMark: boolean;
  /** Present when some bytes are not UTF-8. */
  readonly latin1?: {
    /** Each such byte as a character, in file order. */
    readonly bytes: string;
    /** The characters that the file holds only as such a byte, each once. */
    readonly characters: string;
  };
}

export interface DecodedText extends SavedForm {
  /** Without the byte-order mark, as an editor shows it. */
  readonly text: string;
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
  ) ?? [unmarkedEncoding(bytes), []];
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
    return { ...decodeMixed(body), encoding: hasByteOrderMark ? encoding : 'latin-1', hasByteOrderMark };
  }
}

const WIDE_ENCODINGS = [
  ['utf-16le', 2, 0],
  ['utf-16be', 2, 1],
  ['utf-32le', 4, 0],
  ['utf-32be', 4, 3],
] as const;

/** UTF-16 and UTF-32 show in the zeros around each ASCII character. */
function unmarkedEncoding(bytes: Uint8Array): Encoding {
  const head = bytes.subarray(0, 1024);
  if (!head.includes(0)) return 'utf-8';
  for (const [encoding, width, lowByte] of WIDE_ENCODINGS) {
    if (bytes.length % width !== 0 || head.length < 4 * width) continue;
    let ascii = 0;
    for (let at = 0; at < head.length; at += width) {
      const low = head[at + lowByte];
      const isAlone = head.subarray(at, at + width).every((byte, index) => index === lowByte || byte === 0);
      if (isAlone && low >= 9 && low < 0x7f) ascii++;
    }
    if (ascii * width > head.length * 0.6) return encoding;
  }
  return 'utf-8';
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
function decodeMixed(bytes: Uint8Array): Pick<DecodedText, 'text' | 'latin1'> {
  const wellFormedSequence =
    /(?:[\xc2-\xdf]|\xe0[\xa0-\xbf]|\xed[\x80-\x9f]|(?:[\xe1-\xec\xee\xef]|\xf0[\x90-\xbf]|[\xf1-\xf3][\x80-\xbf]|\xf4[\x80-\x8f])[\x80-\xbf])[\x80-\xbf]/g;
  const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
  const raw = fromCodePoints(bytes);
  const inUtf8 = new Set<string>();
  const text = raw.replace(wellFormedSequence, (sequence, at: number) => {
    const character = decoder.decode(bytes.subarray(at, at + sequence.length));
    inUtf8.add(character);
    return character;
  });
  const lone = raw.replace(wellFormedSequence, '').replace(/[^\x80-\xff]+/g, '');
  const characters = [...new Set(lone)].filter((character) => !inUtf8.has(character)).join('');
  return { text, latin1: { bytes: lone, characters } };
}

function fromCodePoints(codePoints: Uint8Array | Uint32Array): string {
  const argumentsPerCall = 8192;
  let text = '';
  for (let at = 0; at < codePoints.length; at += argumentsPerCall) {
    text += String.fromCodePoint(...codePoints.subarray(at, at + argumentsPerCall));
  }
  return text;
}
