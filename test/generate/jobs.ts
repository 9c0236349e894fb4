// Lexers with texts, on which each target must give Legwork's own tokens.
import fc from 'fast-check';
import { analyzeText } from '../support/analyze';
import { caseFiles } from '../support/case-files';
import { fixture } from '../support/fixtures';
import { randomPattern, TEMPLATES } from '../support/legs-patterns';
import { seeded } from '../support/seeds';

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

export function fileJobs() {
  const calc = fixture('examples/calc.legs');
  const pieces = `/* */ {% %} " ' \\ 0x 0b 1 _ . a b x let SELECT -- + # ~ ( ) ->`.split(' ').concat(' ');
  return [
    calc,
    '# Patterns\n',
    ...caseFiles('legs').flatMap(({ name, text }) => (name.includes('limit') ? [] : text)),
  ]
    .map((text) => analyzeText('a.legs', text))
    .filter(({ dfas }) => dfas)
    .map((analysis) => ({ analysis, texts: fc.sample(textsOf(pieces, 40), seeded(1)).flat() }));
}

export function randomJobs(runs, textCount = 12) {
  return fc
    .sample(fc.noBias(fc.tuple(randomLexer, textsOf([...'aabbcA'], textCount))), seeded(runs))
    .map(([source, texts]) => ({ analysis: analyzeText('a.legs', source), texts }));
}

/** Its kinds have the names that Python's `tokenize` gives. */
export const PYTHON = String.raw`# Patterns
NL: \u{d}? \n
COMMENT: \# [$Any - \n \u{d}]*
spaces: [\s \t \u{c}]+
continuation: \\ \u{d}? \n
NAME: $Letter+
STRING: """ $until(""")
OP: [= , \:]
open: [\( \[ {]
close: [\) \] }]
# Indentation
line_break: NL
skip: spaces COMMENT continuation
open: open
close: close
line_end: NEWLINE
indent: INDENT
dedent: DEDENT
`;

/** Lines at wandering depths. The margins of some programs fit no open block. */
export function randomPrograms() {
  const margin = fc.constantFrom('', ' ', '  ', '    ', '\t', ' \t', '\t ', '        ', '  \f', '\f  ');
  const oddLine = fc.tuple(margin, fc.constantFrom('', '# (note')).map((parts) => `${parts.join('')}\n`);
  const { code } = fc.letrec((tie) => ({
    code: fc.array(tie('part'), { minLength: 1, maxLength: 3 }).map((parts) => parts.join(' ')),
    part: fc.oneof(
      { maxDepth: 2 },
      fc.constantFrom('a', 'é', '=', ':', '"""(\n  b # """'),
      margin.map((start) => `b \\\n${start}c`),
      fc
        .tuple(fc.constantFrom('()', '[]', '{}'), oddLine, margin, tie('code'), oddLine)
        .map(([[open, close], ...inside]) => open + inside.join('') + close),
    ),
  }));
  const line = fc.record({
    before: fc.array(oddLine, { maxLength: 2 }),
    move: fc.constantFrom(1, 1, 1, 0, 0, -1, -2, -9),
    step: fc.constantFrom(' ', '  ', '    ', '\t'),
    stray: fc.oneof({ arbitrary: fc.constant(undefined), weight: 9 }, { arbitrary: margin, weight: 1 }),
    code,
    after: fc.constantFrom('', '', ' ', ' # )'),
  });
  const ending = fc.constantFrom('', '\n', '\n\n', '\n  # last\n');
  return fc
    .tuple(fc.array(line, { minLength: 1, maxLength: 10 }), ending, fc.constantFrom('\n', '\r\n'))
    .map(([lines, end, lineBreak]) => {
      let steps = [];
      const texts = lines.map(({ before, move, step, stray, code, after }) => {
        steps = move > 0 ? [...steps, step] : steps.slice(0, move || undefined);
        return `${before.join('')}${stray ?? steps.join('')}x ${code}${after}`;
      });
      return (texts.join('\n') + end).replaceAll('\n', lineBreak);
    });
}

const WITH_MODES = `${PYTHON.replace('NL: ', 'NL: \\n \\s* | ')}tab_size: 3
# Modes
main: NL COMMENT spaces NAME OP open close
inner: NL spaces NAME OP STRING
# Transitions
main : OP :: inner : OP`;
const pieces = fc.constantFrom(..."\n\n\n\n   \t\f\r\\#()=aé😀?'", '\r\n', '\n  ', '\n    a', '\n a');

export const indentedJobs = () =>
  [PYTHON, WITH_MODES].map((source) => ({
    analysis: analyzeText('a.legs', source),
    texts: fc.sample(
      fc.noBias(fc.oneof(randomPrograms(), fc.string({ unit: pieces, maxLength: 40, size: 'max' }))),
      seeded(200),
    ),
  }));

const NAMES =
  'class def None import __proto__ constructor Token lex KINDS self init Type rawValue _ EOF 1st größe 𐐀'.split(
    ' ',
  );
export const HOSTILE = `# License: coding: nonsense
*/ throw 1; /* """ ''' \` \${x} \\
@ts-expect-error
/ <reference path="missing.ts" />
${'An early NUL would mark the file as binary. '.repeat(25)}
The next line is still a comment ??/
a\u2028throw 1\u2029throw 2\0\f\x1a\ud800 \\N{ \\u12
# Patterns
${NAMES.join('\n')}
# Modes
main: ${NAMES.join(' ')}
__proto__: def None
# Transitions
main : class :: __proto__ : def
`;

const MALFORMED = [
  0x41, 0, 0x80, 0x8f, 0x90, 0x9f, 0xa0, 0xbf, 0xc1, 0xc2, 0xdf, 0xe0, 0xed, 0xef, 0xf0, 0xf4, 0xf5,
];

/** For the targets that read UTF-8 and are compiled. Each has `inputs` in bytes. */
export function byteJobs(randomCount) {
  const hostile = {
    analysis: analyzeText('a\\.legs', HOSTILE),
    texts: [NAMES.join(''), 'classdef__proto__'],
  };
  const bytes = fc.array(fc.constantFrom(...MALFORMED)).map((all) => Buffer.from(all));
  return [
    ...[fileJobs()[0], hostile, ...indentedJobs(), ...randomJobs(randomCount, 60)].map(
      ({ analysis, texts }) => ({
        analysis,
        inputs: texts.map((text) => Buffer.from(text)),
      }),
    ),
    {
      analysis: analyzeText('a.legs', 'bad: \\u{fffd}\nwide: [$Any - $Ascii \\u{fffd}]\nnarrow: $Ascii'),
      inputs: fc.sample(bytes, seeded(300)),
    },
  ];
}
