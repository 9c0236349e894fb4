import assert from 'node:assert/strict';
import { grammar, lexer, projectOf } from './support';

/** The severity and the marked text of each diagnostic with this code, in all the files. */
function marks(code, files) {
  const project = projectOf(files);
  return Object.keys(files).flatMap((name) =>
    project
      .reported(name)
      .filter((found) => found.code === code)
      .map(({ severity, span }) => `${severity} ${files[name].slice(span.start, span.end)}`),
  );
}

const HEADER = '#include "g.tab.h"';
const OWN_HEADER = '%{\n#include "tree.h"\n%}\n';

describe('an unused token', () => {
  const withCode = (action = '', tail = '') => `%token A U\n%%\ns: A { ${action} };\n%%\n${tail}`;
  for (const [title, severity, text, lexerText] of [
    ['that nothing names', 'warning', withCode()],
    [
      'that only a comment, a string or a longer name holds',
      'warning',
      withCode('f("U", UU); /* U */', '// U'),
    ],
    ['that its lexer does not know', 'warning', OWN_HEADER + withCode(), lexer('A', `${HEADER} /* U */`)],
    ['that an action names', 'hint', withCode('node(U);')],
    ['that the last section names', 'hint', withCode('', 'int yylex() { return U; }')],
    ['that code names with its prefix', 'hint', `%define api.token.prefix {T_}\n${withCode('node(T_U);')}`],
    ['that has a number', 'hint', withCode().replace('U', 'U 300')],
    ['that only a useless rule uses', 'hint', '%token A U\n%%\ns: A;\nisland: U;'],
    ['in a program whose lexer is not known', 'hint', OWN_HEADER + withCode()],
    ['that the lexer returns', 'hint', withCode(), lexer('A U', HEADER)],
    ["in the lexer's table", 'hint', withCode(), lexer('A', `${HEADER}\nint words[] = { U };`)],
    ['that the lexer may compute', 'hint', withCode(), `${lexer('A', HEADER)}[a-z]+ return find(yytext);\n`],
  ]) {
    it(`${title} is a ${severity}`, () => {
      const files = { 'g.y': text, ...(lexerText && { 'g.l': lexerText }) };
      assert.deepEqual(marks('unused-token', files), [`${severity} U`]);
    });
  }

  it("is not made of a nonterminal's description in a Go grammar", () => {
    const text =
      '%{\npackage p\n%}\n%union { n int }\n%token <n> num "NUM"\n%type <n> e "a sum"\n%%\ne: "NUM";';
    assert.deepEqual(marks('unused-token', { 'g.y': text }), []);
  });
});

describe('an unset value', () => {
  const READ = 's: e { use($1); };';
  for (const [title, expected, rules, head = ''] of [
    ['that a rule reads', 'warning', `${READ} e: A { f(); };`],
    [
      'that a rule reads after others hand it on',
      'warning',
      's: t { use($1); }; t: u; u: e { f(); }; e: A { f(); };',
    ],
    ['that is only handed on', 'hint', 's: t; t: u; u: e { f(); }; e: A { f(); };'],
    ['of an empty rule', 'warning', `${READ} e: ;`],
    ['of an empty rule that nothing reads', 'hint', 's: e; e: ;'],
    ['of an error rule', 'hint', `${READ} e: A error { yyerrok; };`],
    [
      'of an error rule, which a destructor frees',
      'warning',
      `${READ} e: error { f(); };`,
      '%destructor { free($$); } e',
    ],
    ['that is a variant', 'hint', `${READ} e: { f(); };`, '%language "c++"\n%define api.value.type variant'],
    ['that an empty action takes from its one symbol', 'hint', `${READ} e: A {};`],
    ['that an empty action takes from a bracket', 'warning', `${READ} e: '(' A ')' {};`],
    ['after a macro that leaves', undefined, `${READ} e: A { STOP; };`, '%{\n#define STOP \\\n  YYERROR\n%}'],
    [
      'after a procedure that leaves',
      undefined,
      `${READ} e: A { die(); };\n%%\nvoid die(void)\n{\n  exit(1);\n}`,
    ],
    [
      'after one that returns',
      'warning',
      `${READ} e: A { f(); };\n%%\nvoid f(void)\n{\n  return;\n}\nint main() { exit(1); }`,
    ],
  ]) {
    it(`${title} is ${expected ? `a ${expected}` : 'not reported'}`, () => {
      const types = `%type <n> e${rules.includes('t:') ? ' t u' : ''}`;
      const found = marks('unset-value', { 'g.y': `${head}\n%token A\n${types}\n%%\n${rules}\n` });
      assert.equal(found.at(-1)?.split(' ')[0], expected);
    });
  }
});

describe('unreachable nonterminals', () => {
  const found = (rules) => marks('useless-nonterminal', { 'g.y': `%%\ns: 'x';\n${rules}` });

  it('get one warning for each that no other leads to, and one for a cycle', () => {
    assert.deepEqual(found("a: 'a'; b: a c; c: 'c' | d; d: c; e: 'e' | f; f: e;"), [
      'hint a',
      'warning b',
      'hint c',
      'hint d',
      'warning e',
      'hint f',
    ]);
  });

  it('share one warning in a collection of rules', () => {
    assert.deepEqual(found(Array.from({ length: 11 }, (_, n) => `r${n}: 'x';`).join('\n')), ['warning r0']);
  });
});

describe('what only one file of a pair shows', () => {
  const BODY = `%{\n${HEADER}\n%}\n%x BODY\n%%\nk return K;\n<BODY>b return B;\n`;
  const entering = (action) => ({ 'g.y': `%token K B\n%%\ns: K { ${action} } B;`, 'g.l': BODY });
  const starting = (rules, returned = 'N') =>
    marks('token-never-produced', {
      'g.y': `%token N A B START_A tokStartB\n%%\n${rules}`,
      'g.l': lexer(returned, HEADER),
    });

  it("counts a start condition that the grammar's code enters", () => {
    const found = (files) => [...marks('unreachable-mode', files), ...marks('token-never-produced', files)];
    assert.deepEqual(found(entering('BEGIN(BODY);')), []);
    assert.deepEqual(found(entering('/* BEGIN(BODY); */')), ['warning BODY', 'warning B']);
  });

  it('counts a start token as produced', () => {
    assert.deepEqual(starting('s: START_A N | tokStartB N N | N;'), []);
    assert.deepEqual(starting('s: A N | B N;'), ['hint A', 'hint B']);
  });

  it('still finds a token that the lexer has forgotten', () => {
    assert.deepEqual(starting('s: A N | B N;', 'N A'), ['warning B']);
    assert.deepEqual(starting('s: START_A N | N START_A;'), ['warning START_A']);
    assert.deepEqual(starting("s: N | N '^' N;"), ["warning '^'"]);
  });

  it('takes no #include from a comment', () => {
    for (const old of ['// #', '/* #', '/*\n#', '#if 0\n#']) {
      const head = `${old}include "old.tab.h"${old.includes('*') ? ' */' : '\n#endif'}\n#include "new.tab.h"`;
      const project = projectOf({
        'new.y': grammar('N A'),
        'old.y': grammar('N B'),
        'scan.l': lexer('N A', head),
      });
      assert.deepEqual(project.partners('scan.l'), ['new.y by header'], old);
    }
  });
});

describe('a catch-all rule that can never match', () => {
  it('is a warning only where Flex warns too', () => {
    const found = (first) => marks('unreachable-token', { 'a.l': `%%\n${first} ;\n[^\\n]+ ;\n. ;\nx ;\n` });
    assert.deepEqual(found('ab'), ['warning .', 'warning x']);
    // Flex looks for no dead rule in a file with trailing context of variable length.
    assert.deepEqual(found('a+/b+'), ['hint .', 'warning x']);
  });
});
