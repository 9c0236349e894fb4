import fc from 'fast-check';
import assert from 'node:assert/strict';
import { opaqueTokens, tokenize } from '../../server/src/code/tokenizer';
import { seeded } from '../support/seeds';

/** The tokens of each case are written apart, so that the expected ones come from the case itself. */
const CASES = [
  ['name', ['a', '_x1', 'u8', 'R', 'return']],
  ['number', ['0', '0x1F', "1'000", "0xFF'FF'00", '.5e-3f', '1.0E+9', '0x1p-2']],
  ['character', ["'a'", "'\\''", "'\"'", "L'x'", "u8'x'", "'\\U0010FFFF'", "'RIFF'"]],
  ['string', ['""', '"a\\"b"', '"/*"', 'u8"x"', '"a\\\nb"', 'R"(")"', 'LR"x()"\n)x"', '`"\n`']],
  ['punctuator', ['->', '::', '<<', '>>=', '...', '&&', '++', '!=', '/=', '/', '$', '{']],
];

const briefs = (code, options = {}) =>
  tokenize(code, undefined, options).map(({ kind, text }) => `${kind} ${text}`);
const texts = (code, options = {}) => tokenize(code, undefined, options).map(({ text }) => text);

describe('the tokenizer of C', () => {
  for (const [kind, words] of CASES) {
    it(`knows each ${kind}`, () => {
      for (const word of words) assert.deepEqual(briefs(` ${word} `), [`${kind} ${word}`]);
    });
  }

  it('gives back any sequence of tokens, and finds the same literals without tokenizing', () => {
    const token = fc.constantFrom(
      ...CASES.flatMap(([kind, words]) => [...words].map((text) => ({ kind, text }))),
    );
    const gap = fc.constantFrom(' ', '\r\n', ' /* " */ ', " // ' \\\n more\n", ' \\\n');
    fc.assert(
      fc.property(fc.array(fc.tuple(token, gap)), (pieces) => {
        let code = '';
        const expected = pieces.map(([{ kind, text }, after]) => {
          const start = code.length;
          code += text + after;
          return { kind, start, end: start + text.length };
        });
        const spans = (tokens) => tokens.map(({ kind, start, end }) => ({ kind, start, end }));
        assert.deepEqual(spans(tokenize(code)), expected);
        assert.deepEqual(
          opaqueTokens(code).filter(({ kind }) => kind !== 'comment'),
          expected.filter(({ kind }) => kind === 'string' || kind === 'character'),
        );
      }),
      seeded(200),
    );
  });

  it('counts offsets from the start of the text, and stops at the end of the span', () => {
    assert.deepEqual(tokenize('a "bc" d', { start: 2, end: 4 }), [
      { kind: 'string', text: '"b', start: 2, end: 4 },
    ]);
  });

  it('makes one token of a directive, unless asked to split it', () => {
    const directive = '#define A(x) \\\n x ## R"(\n)" /* \n */ 1 // c';
    assert.deepEqual(briefs(`${directive}\r\nb`), [`directive ${directive}`, 'name b']);
    assert.deepEqual(texts('#define A x ## y', { splitsDirectives: true }), [
      '#',
      'define',
      'A',
      'x',
      '##',
      'y',
    ]);
  });

  it('knows the literals and comments of each language', () => {
    assert.deepEqual(texts('R"(" x ")"', { language: 'c' }), ['R"("', 'x', '")"']);
    assert.deepEqual(texts('"""\n" x """ y', { language: 'java' }), ['"""\n" x """', 'y']);
    assert.deepEqual(texts('/+ /+ +/ x +/ r"\\" q"(")"', { language: 'd' }), ['r"\\"', 'q"(")"']);
    assert.deepEqual(texts('// \\\nx `\\`', { language: 'go' }), ['x', '`\\`']);
  });

  it('goes on after what is left open', () => {
    assert.deepEqual(texts('"a b\nc'), ['"a b', 'c']);
    assert.deepEqual(texts('a /* b\nc'), ['a']);
    assert.deepEqual(texts('R"(a\nb'), ['R"(a\nb']);
    assert.deepEqual(texts('`a'), ['`', 'a']);
    assert.deepEqual(texts("&'a str, &'b T"), ['&', "'", 'a', 'str', ',', '&', "'", 'b', 'T']);
  });
});
