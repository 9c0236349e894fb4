import assert from 'node:assert/strict';
import fc from 'fast-check';
import { allDfas, compileLexer } from '../../server/src/lexer/compile';
import { NO_RULE } from '../../server/src/lexer/lexer';
import { anyOf, literal, repeat, sequence } from '../../server/src/lexer/pattern';
import { Scanner } from '../../server/src/lexer/run/scanner';
import { DEFAULT_LIMITS } from '../../server/src/text/limits';
import { runToEnd } from '../../server/src/text/task';
import { seeded } from '../support/seeds';
import { ALPHABET, anyPattern, bruteTokens, compile } from './brute-force';

function scan(compiled, text, describeToken) {
  const scanner = new Scanner(compiled.lexer, allDfas(compiled), text);
  const tokens = [];
  while (scanner.next()) tokens.push(describeToken(scanner));
  return tokens;
}

function assertSameTokens(patterns, chars) {
  const text = String.fromCodePoint(...chars);
  const compiled = compile(patterns, 'first-rule');
  const tokens = scan(compiled, text, ({ rule, start, end }) => [rule, [...text.slice(start, end)].length]);
  assert.deepEqual(tokens, bruteTokens(patterns, chars));
}

describe('the scanner', () => {
  const somePatterns = fc.array(anyPattern, { minLength: 1, maxLength: 4 });

  it('agrees with brute force, also on lone surrogates', () => {
    const text = fc.array(fc.constantFrom(...ALPHABET, ...ALPHABET, 0x7a, 0xd83d), {
      maxLength: 30,
      size: 'max',
    });
    fc.assert(fc.property(somePatterns, text, assertSameTokens), seeded(500));
  });

  it('agrees with brute force when it backs up far', () => {
    const closed = (pattern) => sequence([repeat(pattern, 1, Infinity), literal('z')]);
    const lexers = fc
      .tuple(anyPattern, anyPattern)
      .map(([a, b]) => [closed(a), closed(b), anyOf([0x61, 0x63])]);
    const run = fc.tuple(
      fc.array(fc.constantFrom(...ALPHABET), { minLength: 1, maxLength: 3 }),
      fc.nat(40),
      fc.boolean(),
    );
    const text = fc
      .array(run, { minLength: 1, maxLength: 3 })
      .map((runs) =>
        runs.flatMap(([unit, count, ends]) => [...Array(count).fill(unit).flat(), ...(ends ? [0x7a] : [])]),
      );
    fc.assert(fc.property(lexers, text, assertSameTokens), seeded(150));
  });

  it('reads a bounded number of characters for each one of many unclosed comments', () => {
    const comment = sequence([literal('/*'), repeat(anyOf([0, 0x80]), 0, Infinity), literal('*/')]);
    const compiled = compile([comment, anyOf([0, 0x80])], 'first-rule');
    const text = '/* '.repeat(5000);
    let reads = 0;
    const counting = {
      length: text.length,
      charCodeAt: (at) => (reads++, text.charCodeAt(at)),
      codePointAt: (at) => (reads++, text.codePointAt(at)),
    };
    assert.equal(scan(compiled, counting, ({ rule }) => rule).length, text.length);
    assert.ok(reads < 20 * text.length, `${reads} reads`);
  });

  it('jumps, pushes and pops', () => {
    const rules = [...'j()'].map((name) => ({ name, pattern: literal(name) }));
    const mode = (jumpTo) => ({
      rules: [0, 1, 2],
      operations: new Map([
        [0, { kind: 'jump', mode: jumpTo }],
        [1, { kind: 'push', mode: 2, popOn: NO_RULE }],
        [2, { kind: 'pop' }],
      ]),
    });
    const lexer = { rules, modes: [mode(1), mode(0), mode(0)], startMode: 0, tieBreak: 'first-rule' };
    const modes = scan(runToEnd(compileLexer(lexer, DEFAULT_LIMITS)), 'j(j))j', ({ frame }) => frame.mode);
    assert.deepEqual(modes, [0, 1, 2, 0, 1, 1]);
  });
});
