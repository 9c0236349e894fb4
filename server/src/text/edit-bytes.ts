import type { DecodedText } from './decode';
import type { TextEdit } from './edit';

const UNIT_SIZES = { 'utf-8': 1, 'latin-1': 1, 'utf-16le': 2, 'utf-16be': 2, 'utf-32le': 4, 'utf-32be': 4 };

/**
 * Applies edits, in file order, to the bytes that a text was decoded from. Every other byte
 * stays, which encoding the text again could not promise for a file that mixes UTF-8 with Latin-1.
 */
export function editBytes(
  bytes: Uint8Array,
  { text, encoding, hasByteOrderMark, latin1 }: DecodedText,
  edits: readonly TextEdit[],
): Uint8Array {
  const unit = UNIT_SIZES[encoding];
  const encoder = new TextEncoder();
  let [offset, byte] = [0, hasByteOrderMark ? (unit === 1 ? 3 : unit) : 0];
  const byteAt = (wanted: number) => {
    for (const char of text.slice(offset, wanted)) {
      if (unit === 2) byte += 2 * char.length;
      else if (unit === 4 || char < '\x80') byte += unit;
      else {
        const sequence = encoder.encode(char);
        byte += sequence.every((value, at) => bytes[byte + at] === value) ? sequence.length : 1;
      }
    }
    offset = wanted;
    return Math.min(byte, bytes.length);
  };
  const unitsOf = (char: string): Iterable<number> => {
    const code = char.codePointAt(0) ?? 0;
    if (unit === 2) return char.split('').map((half) => half.charCodeAt(0));
    return unit === 4 || code < 0x80 || latin1?.characters.includes(char) ? [code] : encoder.encode(char);
  };
  const result = new Uint8Array(edits.reduce((size, edit) => size + 4 * edit.text.length, bytes.length));
  let [read, written] = [0, 0];
  const copyTo = (end: number) => {
    result.set(bytes.subarray(read, end), written);
    written += end - read;
  };
  for (const edit of edits) {
    copyTo(byteAt(edit.span.start));
    for (const char of edit.text)
      for (const value of unitsOf(char))
        for (let at = 0; at < unit; at++)
          result[written++] = value >> (8 * (encoding.endsWith('be') ? unit - 1 - at : at));
    read = byteAt(edit.span.end);
  }
  copyTo(bytes.length);
  return result.subarray(0, written);
}
