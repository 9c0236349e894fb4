import assert from 'node:assert/strict';
import { compileLexer } from '../../server/src/lexer/compile';
import { minimize } from '../../server/src/lexer/dfa/minimal-dfa';
import { breakTies } from '../../server/src/lexer/dfa/tie-break';
import { dfaBudget } from '../../server/src/lexer/dfa/dfa-budget';
import { anyOf, literal, repeat, sequence } from '../../server/src/lexer/pattern';
import { DEFAULT_LIMITS } from '../../server/src/text/limits';
import { compile, lexerOf } from './brute-force';

const A_OR_B = anyOf([0x61, 0x63]);

/** `[ab]*a[ab]{n}`, whose minimal DFA remembers the last n + 1 characters. */
const remembering = (n) => sequence([repeat(A_OR_B, 0, Infinity), literal('a'), repeat(A_OR_B, n, n)]);
const pausesOf = (task) => [...task].length;
const pausesToCompile = (patterns, lexerStates = DEFAULT_LIMITS.lexerStates) =>
  pausesOf(compileLexer(lexerOf(patterns, 'first-rule'), { ...DEFAULT_LIMITS, lexerStates }));

describe('Building DFAs', function () {
  this.timeout(60_000);

  it('does not pause in a small lexer', () => {
    assert.equal(pausesToCompile([literal('if'), remembering(2)]), 0);
  });

  it('pauses in proportion to the states', () => {
    const [few, many] = [12, 15].map((n) => pausesToCompile([remembering(n)]));
    assert.ok(few >= 2 && many >= 6 * few, `${few} pauses, then ${many} for eight times the states`);
  });

  it('pauses while minimizing', () => {
    const keywords = Array.from({ length: 5000 }, (_, n) => literal((n * 7919).toString(36)));
    const { dfa } = compile(keywords, 'first-rule').automata[0];
    // Finding each state's sources alone reads every cell.
    assert.ok(dfa.transitions.length > 400_000);
    assert.ok(pausesOf(minimize(dfa)) >= 4);
  });

  it('pauses while breaking ties', () => {
    // Rule n wants an `a` at place n of twelve, so every group of the rules matches some text together.
    const ruleAt = (n) => sequence(Array.from({ length: 12 }, (_, at) => (at === n ? literal('a') : A_OR_B)));
    const patterns = Array.from({ length: 12 }, (_, n) => ruleAt(n));
    const { lexer, automata } = compile(patterns, 'narrowest-pattern');
    assert.ok(pausesOf(breakTies(automata[0].matches.matchSets, lexer, dfaBudget(DEFAULT_LIMITS))) >= 10);
  });

  it('pauses while finding the rule to blame for too many states', () => {
    // A lone rule needs no trial. Beside another, it is built again up to the limit.
    const alone = pausesToCompile([remembering(20)], 30_000);
    const together = pausesToCompile([remembering(20), literal('x')], 30_000);
    assert.ok(alone >= 5 && together >= 1.8 * alone, `${alone} pauses alone, ${together} with a trial`);
  });
});
