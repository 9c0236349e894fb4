import assert from 'node:assert/strict';
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { commandLine } from '../support/cli';
import { everyFeature } from './every-feature';

const lines = (count, line, separator = '\n') =>
  Array.from({ length: count }, (_, n) => line(n)).join(separator);
const nested = (depth, inner) => '('.repeat(depth) + inner + ')'.repeat(depth);
const legs = (patterns) => `# Patterns\n${patterns}\n`;
const doubling = (last) => `${lines(60, (n) => `n${n}: n${n + 1} n${n + 1};`)}\nn60: ${last};\n`;
/** Its automaton needs a state for each subset of the letters. */
const subsets = (count) =>
  `%token ${lines(count, (n) => `T${n}`, ' ')}\n%%\ns: ${lines(count, (n) => `n${n}`, '|')};\n` +
  lines(count, (n) => `n${n}: ${lines(count, (m) => (m === n ? `T${m}` : `T${m} n${n}`), '|')};`);
const includes = (count, times) =>
  Object.fromEntries(
    Array.from({ length: count + 1 }, (_, n) => [
      n === 0 ? 'a.l' : `${n}.l`,
      (n < count ? `%include "${n + 1}.l"\n`.repeat(times) : '') + (n === 0 ? '%%\na ;\n' : ''),
    ]),
  );

/** A limit, files that pass its default, and the command if it is no `check` of the first. */
const TOO_LARGE = [
  ['fileCharacters', () => ({ 'a.y': `%%\ns: ${"'a'|".repeat(3_000_000)};` })],
  ['grammarSymbols', () => ({ 'a.y': `%token ${lines(70_000, (n) => `T${n}`, ' ')}\n%%\ns: T0;` })],
  ['rules', () => ({ 'a.y': `%%\ns: ${"'a'|".repeat(210_000)};` })],
  ['lexerEntries', () => ({ 'a.l': `%%\n${'a ;\n'.repeat(210_000)}` })],
  ['lexerEntries', () => ({ 'a.legs': legs(lines(210_000, (n) => `t${n}`)) })],
  ['parserStates', () => ({ 'a.y': subsets(24) })],
  [
    'competingActions',
    () => ({
      'a.y': `%token ${lines(1200, (n) => `T${n}`, ' ')}\n%%\ns: e t;\nt: ${lines(1200, (n) => `T${n}`, '|')};\ne: ${lines(1200, () => "'a'", '|')};`,
    }),
  ],
  [
    'exampleNodes',
    () => ({ 'a.y': `%%\ns: a n0 'x' | b n0 'x' 'y'; a: 'a'; b: 'a';\n${doubling('%empty')}` }),
    ['check', 'a.y', '--explain'],
  ],
  ['lexerStates', () => ({ 'a.l': '%%\n[ab]*a[ab]{30} ;\n' })],
  ['lexerStates', () => ({ 'a.l': '%%\n((a{1000}){1000}){1000} ;\n' })],
  ['patternNesting', () => ({ 'a.l': `%%\n${nested(50_000, 'a')} ;\n` })],
  ['patternNesting', () => ({ 'a.l': `%option unicode\n%%\n${nested(40_000, 'a')} ;\n` })],
  ['patternNesting', () => ({ 'a.legs': legs(`a: ${nested(50_000, 'a')}`) })],
  ['patternParts', () => ({ 'a.legs': legs('a: ((x${1000})${1000})${1000}') })],
  [
    'patternParts',
    () => ({ 'a.legs': legs(`$twice($x): $x $x\na: ${'$twice('.repeat(60)}x${')'.repeat(60)}`) }),
  ],
  ['operatorStates', () => ({ 'a.legs': legs('a: $not([ab]* a [ab]${30})') })],
  [
    'expandedBytes',
    () => ({ 'a.l': `d0 a\n${lines(60, (n) => `d${n + 1} {d${n}}{d${n}}`)}\n%%\n{d60} ;\n` }),
  ],
  [
    'textMateSteps',
    () => ({
      'a.l': `%s ${lines(40, (n) => `S${n}`, ' ')}\n%%\n[ab]*a[ab]{12} ;\n${lines(40, (n) => `s${n} BEGIN(S${n});`)}\n`,
    }),
    ['textmate', 'a.l'],
  ],
  ['includeDepth', () => includes(40, 1)],
  ['includes', () => includes(20, 2)],
  [
    'sampleCharacters',
    () => ({ 'a.y': "%%\ns: 'a';", sample: ' '.repeat(4_000_001) }),
    ['parse', 'a.y', 'sample'],
  ],
  ['parseNodes', () => ({ 'a.y': `%%\n${doubling('%empty')}`, sample: '' }), ['parse', 'a.y', 'sample']],
  [
    'parseNodes',
    () => ({ 'a.y': "%%\ns: s s | 'a';", sample: 'a '.repeat(2000) }),
    ['parse', 'a.y', 'sample', '--all'],
  ],
];

const SUM = { 'a.y': "%%\ne: e '+' e | 'x';\n", sample: 'x + x' };

/** Likewise, with files that are too large only when the limit is 1. */
const SMALL = [
  ...['fileCharacters', 'grammarSymbols', 'parserStates', 'parserTransitions', 'exampleNodes'].map(
    (limit) => [limit, SUM, ['check', 'a.y', '--explain']],
  ),
  ...['rules', 'fileWords', 'lexerEntries'].map((limit) => [limit, { 'a.l': '%%\na ;\nb ;\n' }]),
  ...['sampleCharacters', 'parseNodes'].map((limit) => [limit, SUM, ['parse', 'a.y', 'sample']]),
  ...['expansionSteps', 'lexerStates'].map((limit) => [
    limit,
    { 'a.legs': legs('$twice($x): $x $x\na: $twice($twice(x))') },
  ]),
];

describe('limits', () => {
  const { folder, write, run } = commandLine();
  let count = 0;
  function outputOf(files, command = ['check', Object.keys(files)[0]]) {
    const own = `${count++}/project`;
    mkdirSync(join(folder.path, own), { recursive: true });
    for (const [name, text] of Object.entries(files)) write(join(own, name), text);
    const env = { ...process.env, NODE_OPTIONS: '--max-old-space-size=512' };
    const { stdout, stderr } = run(command, { cwd: join(folder.path, own), env, timeout: 60_000 });
    return (stdout + stderr).replace(/\s+/g, ' ');
  }

  for (const [limit, files, command] of TOO_LARGE)
    it(`stops at ${limit}, in a small heap`, () =>
      assert.match(outputOf(files(), command), new RegExp(`raise limits\\.${limit} in legwork\\.json`)));

  it('reports a file that is too large when it searches a folder', () => {
    const files = { ...SUM, 'legwork.json': '{ "limits": { "fileCharacters": 1 } }' };
    assert.match(outputOf(files, ['check', '.']), /a\.y:1:1: warning: This file has too many characters/);
  });

  for (const [limit, files, command] of SMALL) {
    it(`takes ${limit} from the project file`, () => {
      const output = outputOf(
        { ...files, 'legwork.json': JSON.stringify({ limits: { [limit]: 1 } }) },
        command,
      );
      assert.match(output, new RegExp(`The limit is 1: raise limits\\.${limit} `));
    });
  }
});

describe('files that are deep or long, but within the limits', () => {
  const SUMS = "e: e '+' e | 'x';\n";
  for (const [name, features, text] of [
    [
      'chain.y',
      ['explain', 'hover'],
      () => `%%\n${lines(12_000, (n) => `n${n}: 'a' n${n + 1};`)}\nn12000: e;\n${SUMS}`,
    ],
    ['long-rule.y', ['explain', 'costs', 'parse'], () => `%%\ns: ${"'a' ".repeat(140_000)} e;\n${SUMS}`],
    ['blank.y', ['format'], () => `%%${' \n'.repeat(140_000)}s: 'a';\n`],
    ['scopes.l', ['navigate'], () => `%x A\n%%\n${'<A>{\n'.repeat(12_000)}a ;\n${'}\n'.repeat(12_000)}`],
  ]) {
    it(`overflows no stack on ${name}`, () => {
      const every = everyFeature({ name, text: text(), places: [0] });
      for (const feature of ['check', ...features]) every[feature]();
    });
  }
});
