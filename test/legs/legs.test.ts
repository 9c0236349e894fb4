import fc from 'fast-check';
import assert from 'node:assert/strict';
import { tokenReports } from '../../server/src/analysis/tokens';
import { namedSet, setNames } from '../../server/src/dialects/legs/named-sets';
import { hover } from '../../server/src/features/hover/hover';
import { hasChar, sizeOf } from '../../server/src/lexer/charset/charset';
import { plainText } from '../../server/src/text/rich-text';
import { runToEnd } from '../../server/src/text/task';
import { analyzeText } from '../support/analyze';
import { fixture } from '../support/fixtures';
import { seeded } from '../support/seeds';

const CALC = fixture('examples/calc.legs');

const analyze = (text) => analyzeText('test.legs', text, { dialect: 'legs' });
const codes = (text) => analyze(text).diagnostics.map(({ code }) => code);
const lex = (lexer, input) =>
  Array.from(tokenReports(analyze(lexer), input), ({ kind, text }) => `${kind} ${text}`);

function hoverAt(marked) {
  const result = runToEnd(hover(analyze(marked.replace('‸', '')), marked.indexOf('‸')));
  return result && plainText(result.content);
}

describe('Legs tokens', () => {
  it('take the longest match, then the narrowest pattern', () => {
    assert.deepEqual(lex(CALC, 'let lets=1.x'), [
      'let let',
      'spaces  ',
      'name lets',
      'equals =',
      'number 1',
      'invalid .',
      'name x',
    ]);
  });

  it('follow the mode stack', () => {
    const modes = Array.from(tokenReports(analyze(CALC), '/*/**/x*/x'), ({ mode }) => mode);
    assert.deepEqual(modes, ['main', 'comment', 'comment', 'comment', 'comment', 'main']);
  });

  it('are invalid or incomplete where nothing matches, and never split a character', () => {
    assert.deepEqual(lex('pair: 😀😀x', '😁\ud83d?😀😀😁'), [
      'invalid 😁\ud83d?',
      'incomplete 😀😀',
      'invalid 😁',
    ]);
  });

  it('can pop a mode on an error token', () => {
    const lexer = '# Patterns\na\nb\n# Modes\nmain: a\nin: b\n# Transitions\nmain : a :: in : invalid\n';
    assert.deepEqual(lex(lexer, 'ab?ab'), ['a a', 'b b', 'invalid ?a', 'invalid b']);
  });

  it('come from patterns that go on over lines, with any line end', () => {
    for (const end of ['\n', '\r\n', '\r']) {
      const lexer = ['# Patterns', 'p:', '  a', '', '  b // c', '| d', 'e'].join(end);
      assert.deepEqual(lex(lexer, 'abde'), ['p ab', 'p d', 'e e']);
    }
  });

  it('come from sets whose neighbours unite before operators apply from the left', () => {
    assert.deepEqual(lex('s: [ab cd - a b & bcx ^ yz]+', 'cyzabdx'), ['s cyz', 'invalid abdx']);
  });

  it('are not given for a file with errors', () => {
    assert.equal(tokenReports(analyze('a: x\nb: x\n'), 'x'), undefined);
  });
});

describe('Legs named sets', () => {
  it('have members, and an ASCII part exactly when it is not empty', () => {
    for (const name of setNames()) assert.ok(sizeOf(namedSet(name)) > 0, name);
    for (const key of [...setNames()].filter((name) => /^[LMNPSZC][a-zCE]?$/.test(name))) {
      assert.equal(namedSet(`A${key}`) !== undefined, namedSet(key)[0] < 0x80, key);
    }
  });

  it("agree with JavaScript's categories on the Latin blocks", () => {
    for (const key of [...setNames()].filter((name) => /^[LMNPSZC][a-z]?$/.test(name))) {
      const expression = new RegExp(`\\p{${key}}`, 'u');
      for (let char = 0; char < 0x250; char++) {
        assert.equal(
          hasChar(namedSet(key), char),
          expression.test(String.fromCharCode(char)),
          `${key} ${char}`,
        );
      }
    }
  });

  it('are spelled as in Legs', () => {
    assert.deepEqual(namedSet('Greek_and_Coptic'), [0x370, 0x400]);
    assert.deepEqual(namedSet('Decimal'), [0x30, 0x3a]);
    assert.equal(namedSet('Uppercase'), namedSet('Lu'));
    assert.equal(namedSet('Modifier'), undefined);
  });
});

describe('Legs hover', () => {
  it('shows examples of a token and what takes precedence', () => {
    const text = hoverAt('if\nna‸me: $Ascii_Letter+\n');
    assert.match(text, /Matches "a" /);
    assert.match(text, /take precedence over it\n\n- if, on "if"/);
    assert.match(hoverAt('i‸f\nname: $Ascii_Letter+\n'), /It takes precedence over\n\n- name, on "if"/);
  });

  it('shows the size and first members of the innermost set', () => {
    assert.match(hoverAt('a: [$O‸ct - 0]'), /8 characters: "0" "1"/);
    assert.match(hoverAt('a: [$Oct ‸- 0]'), /7 characters: "1" "2"/);
    assert.equal(hoverAt('a: x‸y'), undefined);
  });

  it('describes the tokens and modes that other sections name', () => {
    assert.match(hoverAt(CALC.replace('name let', 'name l‸et')), /Matches "let"/);
    assert.match(hoverAt(CALC.replace(':: comment', ':: com‸ment')), /Mode comment: 3 tokens/);
  });

  it('works beside an error', () => {
    assert.match(hoverAt('a: (x\n‸b: y\n'), /Matches "y"/);
    assert.match(hoverAt('# tokens\n‸b: y\n'), /Matches "y"/);
    assert.match(hoverAt('a: $B‸in ('), /2 characters/);
  });
});

describe('the Legs reader', () => {
  it('finds nothing wrong with the example', () => assert.deepEqual(codes(CALC), []));

  it('rejects a tab as indentation, once', () => assert.deepEqual(codes('a: x\n\ty\n'), ['syntax-error']));

  it('does not overflow the stack', () => {
    assert.deepEqual(codes(`a: ${'('.repeat(100_000)}`), ['limit-exceeded']);
    assert.deepEqual(codes(`a: ${'['.repeat(100_000)}`), ['limit-exceeded']);
    assert.deepEqual(codes(`a: x${'+'.repeat(100_000)}`), []);
    assert.deepEqual(codes(`a: ${'x|'.repeat(50_000)}y`), []);
    assert.deepEqual(codes(`a: z${'(x|y'.repeat(500)}${')?'.repeat(500)}`), []);
  });

  it('gives at most one syntax error for one slip, and hover survives it', () => {
    const slip = fc.constantFrom('', ...'()[]|*\\$:-x ');
    const property = fc.property(fc.nat(CALC.length), fc.nat(1), slip, (at, removed, typed) => {
      fc.pre(!CALC.slice(at - 1, at + 1).includes('\n') && !CALC.slice(at - 2, at + 1).includes('#'));
      const analysis = analyze(CALC.slice(0, at) + typed + CALC.slice(at + removed));
      assert.ok(analysis.diagnostics.filter(({ code }) => code === 'syntax-error').length <= 1);
      runToEnd(hover(analysis, at));
    });
    fc.assert(property, seeded(150));
  });

  it('keeps every diagnostic inside any text', () => {
    const piece = fc.constantFrom(
      ...'ab:|()[]*?-^\\$# \t\n\r😀',
      '//',
      '$Dec',
      '\na:',
      '\n# Modes\n',
      '\n# Transitions\n',
    );
    const property = fc.property(fc.array(piece, { maxLength: 30, size: 'max' }), (pieces) => {
      const text = pieces.join('');
      for (const { span } of analyze(text).diagnostics) {
        assert.ok(span.start >= 0 && span.start <= span.end && span.end <= text.length);
      }
    });
    fc.assert(property, seeded(2000));
  });
});
