import fc from 'fast-check';
import assert from 'node:assert/strict';
import { decode } from '../../server/src/text/decode';
import { seeded } from '../support/seeds';

const utf32 = (text) => Buffer.from(Uint32Array.from(text, (character) => character.codePointAt(0)).buffer);
const anyText = fc.string({ unit: 'binary' }).map((text) => `%${text}`);

describe('decoding a file', () => {
  for (const [encoding, encode] of Object.entries({
    'utf-8': (text) => Buffer.from(text),
    'utf-16le': (text) => Buffer.from(text, 'utf16le'),
    'utf-16be': (text) => Buffer.from(text, 'utf16le').swap16(),
    'utf-32le': utf32,
    'utf-32be': (text) => utf32(text).swap32(),
  })) {
    it(`reads ${encoding} by its byte-order mark`, () => {
      const roundTrip = (text) =>
        assert.deepEqual(decode(encode(`\ufeff${text}`)), { text, encoding, hasByteOrderMark: true });
      fc.assert(fc.property(anyText, roundTrip), seeded(100));
    });
  }

  it('reads a stray byte as Latin-1, and the UTF-8 around it as UTF-8', () => {
    const keepsBoth = (text) => {
      const bytes = Buffer.concat([Buffer.from(text), Buffer.from('é', 'latin1'), Buffer.from(text)]);
      assert.deepEqual(decode(bytes), {
        text: `${text}é${text}`,
        encoding: 'latin-1',
        hasByteOrderMark: false,
        latin1: { bytes: 'é', characters: text.includes('é') ? '' : 'é' },
      });
    };
    fc.assert(fc.property(anyText, keepsBoth), seeded(200));
  });

  it('marks a character that is cut short or out of range', () => {
    assert.equal(decode(Uint8Array.of(0xff, 0xfe, 0x61, 0, 0x62)).text, 'a\ufffd');
    assert.equal(decode(Uint8Array.of(0, 0, 0xfe, 0xff, 0xff, 0, 0, 0, 0)).text, '\ufffd\ufffd');
  });

  it('reads an empty file', () => {
    assert.deepEqual(decode(new Uint8Array()), { text: '', encoding: 'utf-8', hasByteOrderMark: false });
  });
});
