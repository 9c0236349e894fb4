import assert from 'node:assert/strict';
import fc from 'fast-check';
import {
  difference,
  hasChar,
  intersection,
  symmetricDifference,
  union,
} from '../../server/src/lexer/charset/charset';
import { quoted, readableChar } from '../../server/src/lexer/charset/readable';
import { seeded } from '../support/seeds';

describe('character sets', () => {
  it('combine as their members do, into ascending bounds', () => {
    const anySet = fc
      .uniqueArray(fc.nat(20))
      .map((bounds) => bounds.slice(bounds.length % 2).sort((a, b) => a - b));
    const operations = [
      [union, (a, b) => a || b],
      [intersection, (a, b) => a && b],
      [difference, (a, b) => a && !b],
      [symmetricDifference, (a, b) => a !== b],
    ];
    const property = fc.property(anySet, anySet, (a, b) => {
      for (const [operation, expected] of operations) {
        const holds = (char) => expected(hasChar(a, char), hasChar(b, char));
        const bounds = [...Array(22).keys()].filter((char) => holds(char) !== holds(char - 1));
        assert.deepEqual(operation(a, b), bounds);
      }
    });
    fc.assert(property, seeded(200));
  });

  it('show readable members first, and escape what cannot be seen', () => {
    const sets = [
      [0, 0x110000],
      [0, 0x61],
      [0, 0x30],
      [0, 0x20],
      [0, 1],
      [0x80, 0x100],
      [0xd800, 0xd801],
    ];
    assert.equal(quoted(sets.map((set) => readableChar(set))), '"a0!\\t\\u{0}¡\\u{D800}"');
  });
});
