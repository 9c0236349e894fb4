import assert from 'node:assert/strict';
import { join, resolve } from 'node:path';
import { commandLine } from '../support/cli';
import { everyFeature, projectOf as inMemory } from './every-feature';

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
  ['fileWords', () => ({ 'a.y': `%token A B\n%rule %inline i: A | B ;\n%%\ns: ${'i '.repeat(40)};\n` })],
  ['inputSteps', () => ({ 'a.y': `%%\n${doubling("'a'")}` }), ['sentences', 'a.y']],
  [
    'inputSteps',
    () => ({ 'a.l': '%%\n[ab]*a[ab]{12} return A;\n', 'b.l': '%%\n([ab]{997})+ return A;\n' }),
    ['diff', 'a.l', 'b.l'],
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

/** Cases like those of `TOO_LARGE`, with files that are too large only when the limit is 1. */
const SMALL = [
  ...['fileCharacters', 'grammarSymbols', 'parserStates', 'parserTransitions', 'exampleNodes'].map(
    (limit) => [limit, SUM],
  ),
  ...['rules', 'fileWords', 'lexerEntries'].map((limit) => [limit, { 'a.l': '%%\na ;\nb ;\n' }]),
  ...['sampleCharacters', 'parseNodes'].map((limit) => [limit, SUM, ['parse', 'a.y', 'sample']]),
  ...['expansionSteps', 'lexerStates'].map((limit) => [
    limit,
    { 'a.legs': legs('$twice($x): $x $x\na: $twice($twice(x))') },
  ]),
];

const LIMIT_OF_ONE = (limit) => ({ 'legwork.json': JSON.stringify({ limits: { [limit]: 1 } }) });

/** A lexer whose rules `a`, `b`, ... each set `n` by this code, and then return a token by it. */
const lexerOf = (definitions, ...actions) =>
  `%option noyywrap\n%{\n${definitions}\n%}\n%%\n` +
  lines(actions.length, (at) => `${LETTERS[at]} { int n = 1; ${actions[at]} return n ? ONE : ZERO; }`) +
  '\n';
const LETTERS = 'abcdefghijklmnopqrstuvwxyz';
const wrapped = (macro, inner) => `${macro}(`.repeat(35) + inner + ')'.repeat(35);

/** Code that passes a fixed limit of the evaluator: what it declares, and its actions. */
const TOO_COSTLY = {
  memory: [
    `char huge[16000000], *p; std::set<int> set; struct cube { int a[4000][4000][4000]; } x, y;
     struct self { int n; ${lines(40, (n) => `static struct self s${n};`, ' ')} } self;`,
    'memset(huge, 1, sizeof huge); n = huge[5];',
    'while (n) { p = malloc(9); strncpy(p, "a", 100000); n = *p; }',
    'while (n) { set.insert(n); n = set.size() + 1; }',
    'x = y; n = x.a[0][0][0];',
    'n = sizeof(struct self);',
    'change(&self); n = self.n;',
  ],
  texts: [
    'char text[100001]; std::string s;',
    'memset(text, 1, 100000); while (n) n = strlen(text);',
    's = "a"; for (int at = 0; at < 40; at++) s.append(s); n = s.back();',
    's = "a"; for (int at = 0; at < 24; at++) s += s; for (char each : s) n -= each;',
    's = "a"; for (int at = 0; at < 24; at++) s += s; while (n) n = s.rfind("b");',
  ],
  depth: [
    `int twice(int n) { return twice(n) + twice(n); } int v0 = 1; int f0() { return 1; }
     ${lines(4000, (n) => `int v${n + 1} = v${n}; int f${n + 1}() { return f${n}(); }`)}`,
    'n = twice(1);',
    'n = v4000;',
    'n = f4000();',
    `n = ${nested(1000, '1')};`,
    `n = 1${' + 1'.repeat(1000)};`,
    lines(60, (n) => `if (unknown${n}()) return ZERO;`, ' '),
  ],
  macros: [
    '#define QUOTED(x) QUOTE(x)\n#define QUOTE(x) #x\n#define PASTED(x) PASTE(x)\n#define PASTE(x) x##x',
    `n = ${wrapped('PASTED', 'a')};`,
    `n = *${wrapped('QUOTED', 'a')};`,
  ],
};

/** Each has variables that double, and then a rule that Legwork must still find. */
const GROWING_BUILDS = {
  'make/Makefile': `include Makefile\nA0 = x\n${lines(30, (n) => `A${n + 1} = ${`$(A${n}) `.repeat(300)}`)}\na.c: a.y\n\tbison -d $(A30) a.y\n`,
  'wide/Makefile': `A = ${'x '.repeat(10_000)}\nB = ${'$A'.repeat(100_000)}\na.c: a.y\n\tbison -d a.y $B\n`,
  'cmake/CMakeLists.txt': `set(A x)\n${'set(A ${A} ${A})\n'.repeat(60)}set(B ${'${A}'.repeat(100_000)})\nbison_target(P a.y a.c)\n`,
  'meson/meson.build': `a = ['x']\n${'a += a\n'.repeat(60)}b = [${'a, '.repeat(20_000)}]\nc = ${nested(1000, 'a')}\ncustom_target(command: ['bison', '-d', 'a.y'])\n`,
};

describe('limits', () => {
  const { folder, write, run } = commandLine();
  let count = 0;
  function projectOf(files) {
    const own = `${count++}/project`;
    for (const [name, text] of Object.entries(files)) write(join(own, name), text);
    return own;
  }
  function runCapped(command, cwd = '') {
    const env = { ...process.env, NODE_OPTIONS: '--max-old-space-size=512' };
    return run(command, { cwd: join(folder.path, cwd), env, timeout: 60_000 });
  }
  function outputOf(files, command) {
    const { stdout, stderr } = runCapped(command, projectOf(files));
    return (stdout + stderr).replace(/\s+/g, ' ');
  }

  /** One process checks the first file of each project, since starting it takes longer than most of them. */
  function itStops(title, cases, expected) {
    const checked = cases.filter(([, , command]) => !command);
    it(`${title} each limit of a check`, () => {
      const paths = checked.map(([, filesOf]) => {
        const files = filesOf();
        return join(projectOf(files), Object.keys(files)[0]);
      });
      const { files } = JSON.parse(runCapped(['check', '--explain', '--format', 'json', ...paths]).stdout);
      checked.forEach(([limit], at) =>
        assert.match(JSON.stringify(files.find(({ path }) => path === paths[at])), expected(limit)),
      );
    });
    for (const [limit, filesOf, command] of cases.filter((each) => !checked.includes(each)))
      it(`${title} ${limit} in ${command[0]}`, () =>
        assert.match(outputOf(filesOf(), command), expected(limit)));
  }

  itStops(
    'stops, in a small heap, at',
    TOO_LARGE,
    (limit) => new RegExp(`raise limits\\.${limit} in legwork\\.json`),
  );
  itStops(
    'takes from the project file',
    SMALL.map(([limit, files, command]) => [limit, () => ({ ...files, ...LIMIT_OF_ONE(limit) }), command]),
    (limit) => new RegExp(`The limit is 1: raise limits\\.${limit} `),
  );

  it('reports a file that is too large when it searches a folder', () => {
    const files = { ...SUM, ...LIMIT_OF_ONE('fileCharacters') };
    assert.match(outputOf(files, ['check', '.']), /a\.y:1:1: warning: This file has too many characters/);
  });

  for (const [kind, [definitions, ...actions]] of Object.entries(TOO_COSTLY))
    it(`guesses the token of an action that passes a limit on ${kind}`, () => {
      const files = { 'a.l': lexerOf(definitions, ...actions), sample: LETTERS.slice(0, actions.length) };
      const { tokens } = JSON.parse(outputOf(files, ['tokens', 'a.l', 'sample', '--format', 'json']));
      assert.deepEqual(
        tokens.map(({ uncertain }) => uncertain),
        actions.map(() => true),
      );
    });

  it('stops an action that reads what it gives back, after a header that includes itself', () => {
    const files = {
      'a.l': lexerOf('#include "a.h"', "while (n) { unput('a'); n = input(); }"),
      'a.h': `#include "a.h"\n#include "a.h"\n/* ${'x'.repeat(1_000_000)} */\n`,
      sample: 'a',
    };
    assert.match(outputOf(files, ['tokens', 'a.l', 'sample']), /The action of the rule a does not end/);
  });

  it('proposes builds from files whose variables grow without bound', () => {
    const grammars = Object.keys(GROWING_BUILDS).map((name) => name.replace(/\/.*/, '/a.y'));
    const files = { ...GROWING_BUILDS, ...Object.fromEntries(grammars.map((name) => [name, ''])) };
    const { builds } = JSON.parse(runCapped(['builds'], projectOf(files)).stdout);
    assert.deepEqual(builds, Object.fromEntries(grammars.map((name) => [name, 'bison -d'])));
  });

  it('reports parameterized rules that nest or expand without bound', () => {
    const calls = `${'f('.repeat(20_000)}a${')'.repeat(20_000)}`;
    const happy = (rule, start) =>
      `%tokentype { T }\n%token a { A }\n%%\ns: ${start} { }\nf(p): ${rule} { }\ng(p, q): p q { }\n`;
    const cases = [
      [happy('p', calls), 'syntax-error'],
      [happy('f(f(p))', 'f(a)'), 'recursive-pattern'],
      [happy('f(g(p, p))', 'f(a)'), 'recursive-pattern'],
      [`%token a\n%rule f(p): p;\n%%\ns: ${calls};\n`, 'syntax-error'],
      [`class A\nrule\ns: ${nested(20_000, 'A')}\nend\n`, 'syntax-error'],
    ];
    const paths = cases.map(([text]) => join(projectOf({ 'a.y': text }), 'a.y'));
    const { files } = JSON.parse(runCapped(['check', '--format', 'json', ...paths]).stdout);
    assert.deepEqual(
      paths.map(
        (path) =>
          files.find((file) => file.path === path).diagnostics.find(({ severity }) => severity === 'error')
            .code,
      ),
      cases.map(([, code]) => code),
    );
  });

  it('refuses a project file that nests too deeply, or has too long a pattern', () => {
    const long = '?'.repeat(70_000);
    for (const [text, fault] of [
      ['['.repeat(50_000), /nests too deeply/],
      [JSON.stringify({ exclude: [long] }), /at most 1,000 characters/],
      [JSON.stringify({ builds: { [long]: 'bison' } }), /at most 1,000 characters/],
    ])
      assert.match(
        inMemory({ 'legwork.json': text }).projectFile(resolve('/project/a.y')).faults[0].message,
        fault,
      );
  });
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
