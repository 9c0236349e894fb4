import assert from 'node:assert/strict';
import { join } from 'node:path';
import { tokenReports } from '../../server/src/analysis/tokens';
import { analyzeText, errorsOf } from '../support/analyze';

/** Rule `n` returns `Tn`. Skipped text is left out. */
function lex(options, patterns, text) {
  const lexer = `%option ${options}\n%%\n${patterns.map((pattern, rule) => `${pattern} { return T${rule}; }\n`).join('')}`;
  const tokens = [...tokenReports(analyzeText('a.l', lexer, { dialect: 'reflex' }), text)];
  assert.equal(tokens.map((token) => token.text).join(''), text);
  return tokens
    .filter(({ skipped }) => !skipped)
    .map((token) => `${token.kind}:${token.text}`)
    .join('|');
}

describe('RE/flex tokens', () => {
  it('follow Unicode classes and class operations', () => {
    assert.equal(lex('unicode', ['\\p{Greek}+', '[\\p{L}--[a-c]]', '.'], 'αβéa😀'), 'T0:αβ|T1:é|T2:a|T2:😀');
    assert.equal(lex('unicode case-insensitive', ['é'], 'É'), 'T0:É');
  });

  it('end a lazy match at the first chance', () => {
    assert.equal(lex('dotall', ['"/*".*?"*/"', '.'], '/*a*/*/'), 'T0:/*a*/|T1:*|T1:/');
  });

  it('leave lookahead unread', () => {
    assert.equal(lex('main', ['a(?=b)', 'a/c', '[a-c]'], 'abaca'), 'T0:a|T2:b|T1:a|T2:c|T2:a');
  });

  it('prefer a rule that passed an anchor', () => {
    assert.equal(lex('main', ['if', '\\<if\\>', 'f$'], 'if iff'), 'T1:if|T0:if|T2:f');
  });

  it('follow indents and dedents, also at the end', () => {
    const rules = ['^\\h+', '^\\h*\\i', '^\\h*\\j', '\\j', '(?^^\\h*\\n)', '\\w'];
    assert.equal(
      lex('main', rules, 'a\n b\n\n b\n  c\nd\n e\n'),
      'T5:a|T1: |T5:b|T0: |T5:b|T1:  |T5:c|T3:|T3:|T5:d|T1: |T5:e|T3:',
    );
  });

  it('pass over free space', () => {
    assert.equal(lex('freespace', ['a b+ | " " c'], 'abb c'), 'T0:abb|T0: c');
  });
});

describe('RE/flex detection', () => {
  const dialectOf = (text) => analyzeText('a.l', text).dialect?.name;

  it('goes by what Flex lacks', () => {
    for (const first of ['%option unicode', '%o main', '%class{\n}', '%option header-file', 'W \\p{Word}']) {
      assert.equal(dialectOf(`${first}\n%%\na ;\n`), 'reflex', first);
    }
  });

  it('goes by the functions that actions call, and by a command in a comment', () => {
    assert.equal(dialectOf('// Words\n%option prefix=w\n%%\n\\w+ puts(text());\n'), 'reflex');
    assert.equal(dialectOf('/* reflex --flex a.l */\n%option prefix=w\n%%\na puts(yytext);\n'), 'reflex');
    assert.equal(dialectOf(' const char *text();\n%%\na puts(text());\n'), 'flex');
  });

  it('leaves an ordinary mistake its error', () => {
    const lexers = [
      '%%\n[0-9]+ return 1;\n',
      '%option c++\n%%\n[a-z]+ return lineno();\n',
      '/* Not for reflex. */\n%%\na ;\n',
      '%%\na echo();\n',
    ];
    const mistakes = ['// My lexer', '%option prefix=calc', '%option outfile=lex.c', 'D a(?=b)\n%%\n{D} ;'];
    for (const text of mistakes.flatMap((mistake) => lexers.map((lexer) => `${mistake}\n${lexer}`))) {
      const { dialect, diagnostics } = analyzeText('a.l', text);
      assert.deepEqual([dialect?.name, diagnostics.at(0)?.severity], ['flex', 'error'], text);
    }
    assert.equal(dialectOf('%%\n\\p{L}+ puts(yytext);\n'), 'flex');
    assert.equal(dialectOf('// My lexer\n%option noyywrap\nD [0-9]\nL [a-z]\n'), 'flex');
  });

  it('is not misled by comments and strings', () => {
    assert.equal(dialectOf('/*\n%option unicode\n*/\n%option prefix="flex"\n%%\n"(?=" ECHO;\n'), 'flex');
  });
});

describe('%include', () => {
  function analyzeWith(files) {
    const readFile = (path) =>
      new Map(Object.entries(files).map(([name, text]) => [join('src', name), text])).get(path);
    return analyzeText(
      join('src', 'a.l'),
      '%option main\n%include "lib/defs.l"\n%%\n{NUMBER} return NUM;\n',
      { readFile },
    );
  }

  it('reads each file relative to the one that names it', () => {
    const analysis = analyzeWith({
      'lib/defs.l': '%include "digit.l"\nNUMBER {DIGIT}+\n',
      'lib/digit.l': 'DIGIT [0-9]\n',
    });
    assert.deepEqual(
      [...tokenReports(analysis, '42')].map(({ kind }) => kind),
      ['NUM'],
    );
  });

  const faults = {
    'a fault inside': [
      { 'lib/defs.l': '\nNUMBER [0-9\n' },
      /In lib\/defs.l, line 2: This \[ is never closed/,
    ],
    'a cycle': [{ 'lib/defs.l': '%include "../a.l"\n' }, /a\.l includes itself/],
    'a missing file': [{}, /Cannot read lib\/defs.l/],
  };
  for (const [name, [files, words]] of Object.entries(faults)) {
    it(`reports ${name} once, on its line`, () => {
      const analysis = analyzeWith(files);
      assert.deepEqual(
        errorsOf(analysis).map(({ span }) => analysis.file.lines.lineAt(span.start)),
        [1],
      );
      assert.match(analysis.diagnostics[0].message, words);
    });
  }
});
