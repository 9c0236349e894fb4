import assert from 'node:assert/strict';
import fc from 'fast-check';
import { analyzeText } from '../support/analyze';
import { seeded } from '../support/seeds';
import { needsPrograms } from '../support/tools';
import { fileJobs, randomJobs } from './jobs';
import { loadTypeScript, ownTokens, rows, runPython } from './run';

describe("generated lexers give Legwork's own tokens", () => {
  let jobs;
  before(() => {
    jobs = [...fileJobs(), ...randomJobs(60)];
  });
  const where = (analysis, text) => `${analysis.file.text}\non ${JSON.stringify(text)}`;

  it('in TypeScript, from strings and from UTF-8', () => {
    for (const { analysis, texts } of jobs) {
      const { lex } = loadTypeScript(analysis);
      for (const text of texts) {
        assert.deepEqual(rows(lex(text)), ownTokens(analysis, text), where(analysis, text));
        const expected = ownTokens(analysis, text.toWellFormed(), Buffer.byteLength);
        assert.deepEqual(rows(lex(Buffer.from(text))), expected, where(analysis, text));
      }
    }
  });

  it('from malformed UTF-8, as from what TextDecoder makes of it', () => {
    const analysis = analyzeText('a.legs', 'bad: \\u{fffd}\nwide: [$Any - $Ascii \\u{fffd}]\nnarrow: $Ascii');
    const { lex } = loadTypeScript(analysis);
    const decode = (bytes) => new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes);
    const byte = fc.constantFrom(
      0x41,
      0x80,
      0x8f,
      0x90,
      0x9f,
      0xa0,
      0xbf,
      0xc1,
      0xc2,
      0xdf,
      0xe0,
      0xed,
      0xef,
      0xf0,
      0xf4,
      0xf5,
    );
    const property = fc.property(
      fc.array(byte).map((all) => Uint8Array.from(all)),
      (bytes) =>
        assert.deepEqual(
          Array.from(lex(bytes), ({ kind, start, end }) => [kind, decode(bytes.subarray(start, end))]),
          ownTokens(analysis, decode(bytes)).map(([kind, start, end]) => [
            kind,
            decode(bytes).slice(start, end),
          ]),
        ),
    );
    fc.assert(property, seeded(2000));
  });

  describe('in Python', () => {
    needsPrograms('python3');
    it('with offsets in code points', () => {
      runPython(jobs).forEach((results, job) => {
        const { analysis, texts } = jobs[job];
        texts.forEach((text, at) =>
          assert.deepEqual(
            results[at],
            ownTokens(analysis, text, (part) => [...part].length),
            where(analysis, text),
          ),
        );
      });
    });
  });
});
