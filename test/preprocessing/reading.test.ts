import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import { format } from '../../server/src/features/format/format';
import { runToEnd } from '../../server/src/text/task';
import { analyzeText, errorsOf, versionOf } from '../support/analyze';
import { runBison } from '../support/bison';
import { seeded } from '../support/seeds';
import { needsPrograms, scratchFolder } from '../support/tools';

const listed = (path, text, options = {}) =>
  analyzeText(path, text, options)
    .diagnostics.filter(({ severity }) => severity !== 'hint')
    .map(({ severity, code }) => `${severity} ${code}`);
const REMARK = ['info preprocessed-file'];
const EXTRA = '%token A B\n%%\ns: A\n#ifdef EXTRA\n | B\n#endif\n ;\n';

describe('conditional lines', () => {
  describe('in random grammars', function () {
    this.timeout(0);
    needsPrograms('bison', 'cpp');
    const folder = scratchFolder();
    const condition = fc.constantFrom(
      ...'ifdef X,ifndef Y,if X,if !defined(X) && Y,if X < 2,if Y == 2 || defined X,if 0'.split(','),
    );
    const { lines } = fc.letrec<{ lines: string; item: string }>((tie) => ({
      lines: fc.array(tie('item'), { minLength: 1, maxLength: 3 }).map((items) => items.join('')),
      item: fc.oneof(
        { maxDepth: 2 },
        fc.constantFrom('s A s', 'B', 'A B', 'B s', 's s', 'A A { a->b; }').map((rhs) => ` | ${rhs}\n`),
        fc.tuple(condition, tie('lines')).map(([test, yes]) => `#${test}\n${yes}#endif\n`),
        fc
          .tuple(condition, tie('lines'), tie('lines'), tie('lines'))
          .map(([test, a, b, c]) => `# ${test} /* why */\n${a}#elif Y\n${b}#else\n${c}  #endif\n`),
      ),
    }));

    it("give Bison's counts for what cpp prints", () => {
      const property = fc.property(lines, fc.subarray(['X', 'Y=2']), (rules, defines) => {
        const text = `%token A B\n#ifdef X\n%left A\n#endif\n%%\ns: A\n${rules};\n`;
        const flags = ['-P', ...defines.map((name) => `-D${name}`)];
        const printed = execFileSync('cpp', flags, { input: text, encoding: 'utf8' });
        assert.deepEqual(
          analyzeText('a.y', text, { defines: defines.map((each) => each[0]), variables: defines }).stats,
          runBison(folder.path, printed).stats,
        );
      });
      fc.assert(property, seeded(30));
    });
  });

  it('get one remark, and no warning on what another branch uses', () => {
    assert.deepEqual(listed('a.y', EXTRA), REMARK);
    assert.deepEqual(listed('a.y', EXTRA.replaceAll('\n', '\r\n')), REMARK);
  });

  it('are left alone in code', () => {
    assert.deepEqual(listed('a.y', "%%\ns: 'a' {\n#ifdef X\n f();\n#endif\n};\n"), []);
  });

  it('leave a typo its error', () => {
    assert.deepEqual(listed('a.y', EXTRA.replace('s: A', 's: AA')), ['error undefined-symbol', ...REMARK]);
    assert.deepEqual(listed('a.y', EXTRA.replace('#endif\n', '')), ['error syntax-error']);
    assert.ok(listed('a.y', `%expect 1\n${EXTRA}`).includes('error expect-mismatch'));
  });

  it('ask for defines where the grammar needs one of the branches', () => {
    const either = '#ifdef X\n%token A\n#endif\n#ifdef Y\n%left A\n#endif\n%%\ns: A;\n';
    assert.deepEqual(listed('a.y', either), REMARK);
    assert.match(analyzeText('a.y', either).diagnostics[0].message, /declares A.*"defines"/);
    const levels =
      "%expect 0\n#if V1\n%left '+'\n#endif\n#if V2\n%right '+'\n#endif\n%%\ne: 'n' | e '+' e;\n";
    assert.deepEqual(new Set(listed('a.y', levels)), new Set(REMARK));
    assert.equal(analyzeText('a.y', levels, { defines: ['V2'] }).stats.shiftReduce, 0);
  });

  it('keep every branch in the index, and are not formatted', () => {
    const version = versionOf('a.y', EXTRA);
    const token = runToEnd(version.index()).entities.find(({ name }) => name === 'B');
    assert.equal(token.occurrences.length, 2);
    assert.match(runToEnd(format(version)).message, /Line 4 .* preprocessor/);
  });

  it('are rules to Flex, unless something shows otherwise', () => {
    const rules = '%%\n#ifdef X\nab ;\n#endif\nc ;\n';
    const count = (path, text, defines = []) => analyzeText(path, text, { defines }).lowered.ruleSpans.length;
    assert.deepEqual([count('a.l', rules), count('a.l', rules, ['X']), count('a.l.in', rules)], [4, 2, 1]);
    assert.deepEqual(listed('a.l', 'D [0-9]\n#ifdef X\nN {D}+\n#else\nN [a-z]\n#endif\n%%\n{N} ;\n'), REMARK);
  });
});

describe('placeholders and macros', () => {
  const RULES = '%%\ns: A;\n';
  const READ = {
    'a.y.in': `%require "@V@"\n%expect @N@\n@MORE@\n%define api.prefix {@P@}\n%token A @B@\n%%\ns: A { f(@X@); };\n`,
    'b.y': `%define api.pure @PURE@\n%token A\n${RULES}`,
    'c.y': `%token A CODE_OF(a, (b)) "a"\n${RULES}`,
  };
  for (const [path, text] of Object.entries(READ)) {
    it(`are passed over in ${path}`, () => {
      assert.deepEqual(listed(path, text), path.endsWith('.in') ? [] : REMARK);
      assert.equal(analyzeText(path, text).stats.states, 4);
    });
  }

  it('are passed over in a Lemon grammar', () => {
    const rule = 'start ::= A.\n';
    const { stats, diagnostics } = analyzeText('a.y.in', `%name @P@\n%stack_size @N@\n${rule}`);
    assert.deepEqual([stats, diagnostics], [analyzeText('a.y', rule).stats, []]);
  });

  it('are passed over in a lexer', () => {
    const text = '%option noyywrap @MORE@ prefix="@P@"\n@DEFINITIONS@\n%%\n@RULES@\na return @A@;\n';
    assert.deepEqual(listed('a.l.in', text), []);
    assert.equal(analyzeText('a.l.in', text).lowered.ruleSpans.length, 1);
  });

  const UNREAD = [
    ['a.y', `%token A\nm4_include(tokens.y)\n${RULES}`],
    ['a.y', `define(\`N', 3)dnl\n%token A\n${RULES}`],
    ['a.y', `#include "tokens.y"\n${RULES}`],
    ['a.y', `IF_VERSION(3, %define api.pure)\n%%\ns<node>: ~a~b;\n`],
    ['a.y', `%token A\n${RULES}LIST_OF(s)\n`],
    ['a.y', 'PART_HEADER\n#include "a.h"\nPART_RULES\ns: A;\n'],
    ['a.y', "Quiet('\n/* text */\n')\ns: A;\n"],
    ['a.y', `%token KEYWORD(A)\n${RULES}`],
    ['a.y', `#define X\n#ifdef X\n%token A\n#endif\n${RULES}`],
    ['a.y.in', `@TOKENS@\n${RULES}`],
    ['a.y.in', '%%\ns: @RULES@;\n'],
    ['a.l', 'include(digits.m4)\n%%\n{DIGIT} ;\n'],
  ];
  for (const [path, text] of UNREAD) {
    it(`get one remark that names the setting: ${JSON.stringify(text)}`, () => {
      assert.deepEqual(listed(path, text), REMARK);
      assert.match(analyzeText(path, text).diagnostics[0].message, /preprocess command/);
    });
  }

  it('leave navigation, but no rename, in a file that is not checked', () => {
    const index = runToEnd(versionOf('a.y', `%token A\nm4_include(more.y)\n${RULES}`).index());
    const token = index.entities.find(({ name }) => name === 'A');
    assert.equal(token.occurrences.length, 2);
    assert.match(index.refuseName(token, 'B'), /Other files/);
  });

  it('are errors in what a preprocessor printed', () => {
    assert.equal(errorsOf(analyzeText('a.y', EXTRA, { isPreprocessed: true })).length, 1);
  });
});

describe('a store of rules for other grammars', () => {
  const numbers = Array.from({ length: 12 }, (_, at) => at);
  const head = `%token A ${numbers.map((at) => `T${at}`).join(' ')}\n%%\ns: A;\n`;

  it('gets one remark', () => {
    const text = head + numbers.map((at) => `part${at}: T${at};\n`).join('');
    assert.deepEqual(listed('a.y', text), ['info useless-nonterminal']);
  });

  it('is not what one lost reference makes', () => {
    const text =
      head + numbers.map((at) => `part${at}: T${at} ${at < 11 ? `part${at + 1}` : ''};\n`).join('');
    assert.ok(listed('a.y', text).includes('warning useless-nonterminal'));
  });
});
