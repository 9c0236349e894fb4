import assert from 'node:assert/strict';
import fc from 'fast-check';
import { DEAD, START } from '../../server/src/lexer/dfa/dfa';
import { isOnlyOutlined } from '../../server/src/lexer/pattern';
import { analyzeText } from '../support/analyze';
import { matches, randomPattern, TEMPLATES, textsUpTo } from '../support/legs-patterns';
import { seeded } from '../support/seeds';

function accepts({ classes, transitions, winners }, text) {
  let state = START;
  for (const char of text) {
    state = transitions[state * classes.count + classes.classOf(char.codePointAt(0))];
    if (state === DEAD) return false;
  }
  return winners[state] === 0;
}

/** The pattern as code that walks it sees it, which is without graphs. */
function expressionOf(pattern) {
  if (pattern.kind === 'chars') {
    const bounds = pattern.chars.map((bound, at) => `\\u{${(bound - (at % 2)).toString(16)}}`);
    return `[${bounds.map((bound, at) => (at % 2 ? `-${bound}` : bound)).join('')}]`;
  }
  if (pattern.kind === 'repeat')
    return `(?:${expressionOf(pattern.body)}){${pattern.min},${pattern.max === Infinity ? '' : pattern.max}}`;
  return `(?:${pattern.parts.map(expressionOf).join(pattern.kind === 'choice' ? '|' : '')})`;
}

const hasOutline = (pattern) =>
  isOnlyOutlined(pattern) || (pattern.parts ?? [pattern.body ?? []].flat()).some(hasOutline);

describe("Legwork's operators on Legs patterns", () => {
  it('agree with a brute-force matcher, as automata and spelled out', () => {
    const texts = textsUpTo(4, 'abAc');
    const property = fc.property(randomPattern(3), (pattern) => {
      // The brackets let the pattern match the empty text.
      const { compiled, diagnostics } = analyzeText('t.legs', `t: < (${pattern.source}) >\n${TEMPLATES}`);
      assert.deepEqual(
        diagnostics.filter(({ code }) => !/^(unused|unreachable)/.test(code)),
        [],
      );
      const lowered = compiled.lexer.rules[0].pattern;
      const spelled = new RegExp(`^${expressionOf(lowered)}$`, 'u');
      const isOutlined = hasOutline(lowered);
      for (const text of texts) {
        const expected = matches(pattern, text);
        assert.equal(
          accepts(compiled.automata[0].dfa, `<${text}>`),
          expected,
          `${pattern.source} on ${text}`,
        );
        if (expected || !isOutlined)
          assert.equal(spelled.test(`<${text}>`), expected, `${spelled} on ${text}`);
      }
    });
    fc.assert(property, seeded(300));
  });

  it('stay exact where the result is too large to spell out', () => {
    const letters = [...'abcdef'];
    const { compiled, dfas } = analyzeText(
      't.legs',
      `t: $and(${letters.map((letter) => `$L* ${letter} $L*`).join()})`,
    );
    assert.ok(isOnlyOutlined(compiled.lexer.rules[0].pattern));
    const property = fc.property(
      fc.string({ unit: fc.constantFrom(...letters, 'x'), maxLength: 30, size: 'max' }),
      (text) =>
        assert.equal(
          accepts(dfas[0], text),
          letters.every((letter) => text.includes(letter)),
        ),
    );
    fc.assert(property, seeded(300));
  });

  it("fold case, and know scripts and identifiers, as JavaScript's expressions do", () => {
    const cases = [
      ['$nocase($[a-z])', /^[a-z]$/i],
      ['$nocase([éσǆд])', /^[éσǆд]$/iu],
      ['$Script_Greek', /\p{Script=Greek}/u],
      ['$XID_Start', /\p{XID_Start}/u],
      ['$ID_Continue', /\p{ID_Continue}/u],
      ['$White_Space', /\p{White_Space}/u],
    ];
    for (const [source, expression] of cases) {
      const [dfa] = analyzeText('t.legs', `t: ${source}`).dfas;
      for (const code of [...Array(0x500).keys(), 0x212a, 0x3000]) {
        const char = String.fromCodePoint(code);
        assert.equal(accepts(dfa, char), expression.test(char), `${source} on ${code}`);
      }
    }
  });
});
