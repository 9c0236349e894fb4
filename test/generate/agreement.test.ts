import assert from 'node:assert/strict';
import fc from 'fast-check';
import { analyzeText } from '../support/analyze';
import { caseFiles } from '../support/case-files';
import { fixture } from '../support/fixtures';
import { randomPattern, TEMPLATES } from '../support/legs-patterns';
import { seeded } from '../support/seeds';
import { needsPrograms } from '../support/tools';
import { loadTypeScript, ownTokens, rows, runPython } from './run';

const ODD_CHARS = ['é', 'λ', '€', '😀', '😁', '\ud83d', '\ude00', '\ufffd', '\0', '\n', '\u{10ffff}'];

/** Some pieces come many times over, so that scans are long and back up far. */
function textsOf(pieces, count) {
  const piece = fc.constantFrom(...pieces, ...pieces, ...ODD_CHARS);
  const run = fc.tuple(fc.array(piece, { minLength: 1, maxLength: 3 }), fc.constantFrom(1, 1, 1, 1, 1, 45));
  const text = fc
    .array(run, { maxLength: 10 })
    .map((runs) => runs.map(([unit, times]) => unit.join('').repeat(times)).join(''));
  return fc.array(fc.noBias(text), { minLength: count, maxLength: count });
}

const OPENERS = ['a', 'b', 'c', '[ab]', 'é', '😀', '$So', '\\u{d83d}', '[$Any - a b c]'];

/** Distinct priorities settle all ambiguity. */
const randomLexer = fc
  .record({
    tokens: fc.array(
      fc.tuple(fc.constantFrom(...OPENERS), randomPattern(2), fc.constantFrom('', '', 'A', '😁')),
      { minLength: 4, maxLength: 4 },
    ),
    modes: fc.array(fc.subarray(['t0', 't1', 't2', 't3'], { minLength: 2 }), { minLength: 3, maxLength: 3 }),
    pushes: fc.array(
      fc.tuple(
        ...[0, 1].flatMap(() => [
          fc.constantFrom('main', 'm1', 'm2'),
          fc.constantFrom('t0', 't1', 't2', 't3', 'invalid', 'incomplete'),
        ]),
      ),
      { maxLength: 8 },
    ),
  })
  .map(({ tokens, modes, pushes }) =>
    [
      `# Patterns\n${TEMPLATES}`,
      ...tokens.map(
        ([first, { source }, last], at) => `t${at} $priority(${at}): ${first} (${source}) ${last}`,
      ),
      '# Modes',
      ...modes.map((kinds, at) => `${at ? `m${at}` : 'main'}: ${kinds.join(' ')}`),
      '# Transitions',
      ...pushes.map(([from, open, to, close]) => `${from} : ${open} :: ${to} : ${close}`),
    ].join('\n'),
  );

function allJobs() {
  const calc = fixture('examples/calc.legs');
  const pieces = `/* */ {% %} " ' \\ 0x 0b 1 _ . a b x let SELECT -- + # ~ ( ) ->`.split(' ').concat(' ');
  const files = [
    calc,
    '# Patterns\n',
    ...caseFiles('legs').flatMap(({ name, text }) => (name.includes('limit') ? [] : text)),
  ]
    .map((text) => analyzeText('a.legs', text))
    .filter(({ dfas }) => dfas)
    .map((analysis) => ({ analysis, texts: fc.sample(textsOf(pieces, 40), seeded(1)).flat() }));
  const random = fc
    .sample(fc.noBias(fc.tuple(randomLexer, textsOf([...'aabbcA'], 12))), seeded(60))
    .map(([source, texts]) => ({ analysis: analyzeText('a.legs', source), texts }));
  return [...files, ...random];
}

describe("generated lexers give Legwork's own tokens", () => {
  let jobs;
  before(() => {
    jobs = allJobs();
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
