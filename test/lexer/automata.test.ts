import assert from 'node:assert/strict';
import fc from 'fast-check';
import { compileLexer } from '../../server/src/lexer/compile';
import { DEAD } from '../../server/src/lexer/dfa/dfa';
import { sampleTexts } from '../../server/src/lexer/dfa/sample-texts';
import { findAmbiguities, takersOf } from '../../server/src/lexer/overlaps';
import { literal, repeat } from '../../server/src/lexer/pattern';
import { deadRules } from '../../server/src/lexer/reachability';
import { DEFAULT_LIMITS } from '../../server/src/text/limits';
import { runToEnd } from '../../server/src/text/task';
import { seeded } from '../support/seeds';
import { allTexts, anyPattern, compile, finitePattern, lexerOf, matches } from './brute-force';

/** Moore's algorithm: the number of states that some text tells apart. */
function distinctStates({ stateCount, classes, transitions, winners }) {
  let blocks = [...winners];
  for (let count = 0; count !== new Set(blocks).size;) {
    count = new Set(blocks).size;
    const signatures = Array.from({ length: stateCount }, (_, state) => {
      const row = [...transitions.subarray(state * classes.count, (state + 1) * classes.count)];
      return [blocks[state], ...row.map((target) => (target === DEAD ? 'dead' : blocks[target]))].join();
    });
    blocks = signatures.map((signature) => signatures.indexOf(signature));
  }
  return new Set(blocks).size;
}

describe('lexer automata', () => {
  const somePatterns = fc.array(anyPattern, { minLength: 1, maxLength: 4 });

  it('are minimal', () => {
    const property = fc.property(somePatterns, (patterns) => {
      const { dfa } = compile(patterns, 'first-rule').automata[0];
      assert.equal(dfa.stateCount, distinctStates(dfa));
    });
    fc.assert(property, seeded(300));
  });

  it('are the same beside other modes, whose memory they take over, as alone', () => {
    const property = fc.property(fc.array(anyPattern, { minLength: 4, maxLength: 4 }), (patterns) => {
      const lexer = lexerOf(patterns, 'first-rule');
      const modes = [[0, 1, 2, 3], [0, 1], [2], [1, 2, 3]].map((rules) => ({ ...lexer.modes[0], rules }));
      const tablesOf = (modes) =>
        runToEnd(compileLexer({ ...lexer, modes }, DEFAULT_LIMITS)).automata.map(({ matches, dfa }) => [
          matches.transitions,
          dfa.transitions,
          dfa.winners,
        ]);
      assert.deepEqual(
        tablesOf(modes),
        modes.flatMap((mode) => tablesOf([mode])),
      );
    });
    fc.assert(property, seeded(50));
  });

  it('give sample texts that the rule wins', () => {
    const property = fc.property(somePatterns, (patterns) => {
      const { dfa, liveRules } = compile(patterns, 'first-rule').automata[0];
      for (const rule of patterns.keys()) {
        const samples = sampleTexts(dfa, rule, 4);
        assert.equal(samples.length > 0, liveRules.has(rule));
        for (const text of samples)
          assert.equal(
            patterns.findIndex((pattern) => matches(pattern, text)),
            rule,
          );
      }
    });
    fc.assert(property, seeded(200));
  });

  it('find the ambiguities, dead rules and takers that listing every text finds', () => {
    const texts = allTexts(6);
    const property = fc.property(fc.array(finitePattern, { minLength: 2, maxLength: 5 }), (patterns) => {
      const rules = [...patterns.keys()];
      const languages = patterns.map((pattern) => new Set(texts.filter((text) => matches(pattern, text))));
      const isNarrower = (a, b) =>
        languages[a].size < languages[b].size && [...languages[a]].every((text) => languages[b].has(text));
      const shortestTies = new Map();
      const live = new Set();
      const takers = rules.map(() => new Set());
      for (const text of texts) {
        const matching = rules.filter((rule) => languages[rule].has(text));
        const left = matching.filter((rule) => !matching.some((other) => isNarrower(other, rule)));
        if (left.length > 1 && !shortestTies.has(left.join())) shortestTies.set(left.join(), text.length);
        for (const rule of matching) {
          if (left.includes(rule)) live.add(rule);
          else left.forEach((winner) => takers[rule].add(winner));
        }
      }

      const compiled = compile(patterns, 'narrowest-pattern');
      const ambiguities = findAmbiguities(compiled);
      assert.deepEqual(new Map(ambiguities.map((tie) => [tie.rules.join(), tie.text.length])), shortestTies);
      for (const tie of ambiguities) assert.ok(tie.rules.every((rule) => matches(patterns[rule], tie.text)));
      assert.deepEqual(
        deadRules(compiled),
        rules.filter((rule) => !live.has(rule)),
      );
      assert.deepEqual(
        rules.map((rule) => new Set(takersOf(compiled, rule).map(({ winner }) => winner))),
        takers,
      );
    });
    fc.assert(property, seeded(150));
  });

  it('stop at the limit on a huge counted repeat', () => {
    const huge = repeat(repeat(literal('ab'), 30_000, 30_000), 30_000, 30_000);
    assert.deepEqual(compile([huge], 'first-rule').automata, [undefined]);
  });
});
