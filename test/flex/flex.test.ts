import assert from 'node:assert/strict';
import { tokenReports } from '../../server/src/analysis/tokens';
import { analyzeText, hoverText } from '../support/analyze';

const tokensOf = (lexer, text) => [...tokenReports(analyzeText('a.l', lexer), text)];

describe('Flex tokens', () => {
  it('are named by their action, their pattern or the default rule', () => {
    const lexer = '%%\n[0-9]+ return NUM;\n[-+] return yytext[0];\n" "+ ;\n[a-z]+ return lookup(yytext);\n';
    assert.deepEqual(
      tokensOf(lexer, '1+ x?').map(({ kind, skipped, uncertain }) => [kind, skipped, uncertain]),
      [
        ['NUM', false, undefined],
        ["'+'", false, undefined],
        ['" "+', true, undefined],
        ['[a-z]+', false, true],
        ['default', true, undefined],
      ],
    );
  });

  it('give a split character to the token with its first byte', () => {
    assert.deepEqual(
      tokensOf('%%\n. return BYTE;\n', 'é😀a').map(({ start, end }) => [start, end]),
      [
        [0, 1],
        [1, 3],
        [3, 4],
      ],
    );
  });

  it('end even where the real scanner would loop', () => {
    const [token, ...rest] = tokensOf('%%\na yyless(0);\n', 'a');
    assert.deepEqual([token.text, token.uncertain, rest], ['a', true, []]);
  });

  it('end with what an <<EOF>> rule returns', () => {
    const tokens = tokensOf('%x S\n%%\n\\" BEGIN(S);\n<S><<EOF>> return UNCLOSED;\n', '"');
    assert.deepEqual(tokens.at(-1), {
      kind: 'UNCLOSED',
      start: 1,
      end: 1,
      text: '',
      mode: 'S',
      skipped: false,
    });
  });
});

describe('Flex hover', () => {
  const lexer =
    '%x STR\nDIGIT [0-9]\n%%\nif { BEGIN(STR); return IF; }\n[a-z]+ return NAME;\n<STR>{DIGIT}+ ;\n';
  const at = (text) => hoverText('a.l', lexer.replace(text, `‸${text}`));

  it('describes a rule', () => {
    assert.match(at('if {'), /Matches "if"[^]*switches to STR, returns IF[^]*\[a-z\]\+ \(line 5\), on "if"/);
  });

  it('describes a definition', () => {
    assert.match(at('DIGIT}'), /^DIGIT \[0-9\][^]*Matches "0"[^]*Used by 1 rule\./);
  });

  it('describes a start condition, also in an action', () => {
    assert.match(at('STR);'), /^Exclusive start condition STR: 1 rule[^]*line 4[^]*No rule matches "a"/);
  });
});

describe('files that only share an extension with Flex', () => {
  const files = {
    LLVM: ['a.ll', "; ModuleID = 'a.c'\ndefine i32 @main() {\n  ret i32 0\n}\n"],
    Lisp: ['a.l', '(defun twice (x)\n  (* 2 x))\n'],
    JFlex: ['a.flex', 'package a.b;\n%%\n%class Lexer\n%unicode\n%%\n<YYINITIAL> "a" { return 1; }\n'],
  };
  for (const [language, [path, text]] of Object.entries(files)) {
    it(`get one message: ${language}`, () => {
      const { diagnostics } = analyzeText(path, text);
      assert.deepEqual(
        diagnostics.map(({ code, message }) => [code, message.includes(language)]),
        [['unknown-dialect', true]],
      );
    });
  }
});

describe('extreme Flex patterns', () => {
  const doubling = Array.from({ length: 40 }, (_, level) => `D${level + 1} {D${level}}{D${level}}`);
  const lexers = {
    'definitions that double': `D0 a\n${doubling.join('\n')}\n%%\n{D40} ;\n`,
    'deep groups': `%%\n${'('.repeat(20000)}a${')'.repeat(20000)} ;\n`,
    'huge counts of nothing': '%%\n(""{999999}){999999} ;\n',
  };
  for (const [name, text] of Object.entries(lexers)) {
    it(`stop at a limit: ${name}`, () => {
      assert.deepEqual(
        analyzeText('a.l', text).diagnostics.map(({ code }) => code),
        ['limit-exceeded'],
      );
    });
  }
});
