interface Encoding {
  readonly readsBytes?: boolean;
  readonly readsLatin1?: boolean;
}

/** For each length of UTF-8: its first lead byte, and the code points that it encodes. */
export const UTF8_FORMS = [
  { lead: 0, from: 0, to: 0x80 },
  { lead: 0xc0, from: 0x80, to: 0x800 },
  { lead: 0xe0, from: 0x800, to: 0x10000 },
  { lead: 0xf0, from: 0x10000, to: 0x110000 },
];

const NOT_ASCII = /[^\0-\x7f]/;

/** The UTF-8 of a text, as a string with one unit for each byte. */
export function byteString(text: string): string {
  if (!NOT_ASCII.test(text)) return text;
  // Widening to UTF-16 lets the platform build the string. Its "latin1" decoder is really Windows-1252.
  return new TextDecoder('utf-16le').decode(new Uint16Array(new TextEncoder().encode(text)));
}

/** A text as a lexer that reads bytes gets it. What Latin-1 lacks becomes its substitute character, 0x1A. */
export function inputBytes({ readsLatin1 }: Encoding, text: string): string {
  return readsLatin1 ? text.replace(/[\u0100-\uffff]/g, '\x1a') : byteString(text);
}

/** The text that a lexer reads as these characters or bytes. */
export function inputText({ readsBytes, readsLatin1 }: Encoding, chars: readonly number[]): string {
  if (readsBytes && !readsLatin1) return new TextDecoder().decode(Uint8Array.from(chars));
  return chars.map((char) => String.fromCodePoint(char)).join('');
}

function encodeChar(char: number): number[] {
  if (char < 0x80) return [char];
  const length = char < 0x800 ? 2 : char < 0x10000 ? 3 : 4;
  return Array.from({ length }, (_, index) => {
    const bits = char >> (6 * (length - 1 - index));
    return index === 0 ? ((0xf00 >> length) & 0xff) | bits : 0x80 | (bits & 0x3f);
  });
}

/** The one character that the bytes encode, if they are well formed. */
export function decodeChar(bytes: readonly number[]): number | undefined {
  const char = new TextDecoder('utf-8', { ignoreBOM: true }).decode(Uint8Array.from(bytes)).codePointAt(0);
  return char !== undefined && encodeChar(char).join() === bytes.join() ? char : undefined;
}

/** Turns offsets into a `byteString` back into offsets into its text. Quickest when they ascend. */
export class TextOffsets {
  private byte = 0;
  private unit = 0;

  constructor(private readonly bytes: string) {}

  /** An offset inside a character gives that character's end. */
  at(byte: number): number {
    while (this.byte < byte) this.unit += unitsLedBy(this.bytes.charCodeAt(this.byte++));
    while (this.byte > byte) this.unit -= unitsLedBy(this.bytes.charCodeAt(--this.byte));
    return this.unit;
  }
}

function unitsLedBy(byte: number): number {
  return byte < 0x80 ? 1 : byte < 0xc0 ? 0 : byte < 0xf0 ? 1 : 2;
}
