import assert from 'node:assert/strict';
import fc from 'fast-check';
import { diffGrammars } from '../../server/src/features/diff/diff-grammars';
import { runToEnd } from '../../server/src/text/task';
import { analyzeText } from '../support/analyze';
import { bisonText } from '../support/random-grammar';
import { assertWithCoverage } from '../support/seeds';
import { needsPrograms, scratchFolder } from '../support/tools';
import { allInputs, bisonTrees, smallGrammar } from './support';

const MAX_LENGTH = 7;

/** Each changes a copy of the grammar. `pick` chooses from a list, and `chosen` is one of `rule`'s alternatives. */
const EDITS = {
  addRule: ({ rule, pick, symbols }) => rule.alternatives.push({ rhs: [pick(symbols), pick(symbols)] }),
  dropRule: ({ rule, chosen }) =>
    rule.alternatives.length > 1 && rule.alternatives.splice(rule.alternatives.indexOf(chosen), 1),
  insert: ({ chosen, pick, symbols }) => chosen.rhs.splice(pick([0, 1, 2]), 0, pick([...symbols, '{}'])),
  mirror: ({ chosen }) => chosen.rhs.reverse(),
  reorder: ({ rule }) => rule.alternatives.reverse(),
  prec: ({ grammar, chosen, pick }) => (chosen.prec = pick(grammar.tokens)),
  levels({ grammar, pick }) {
    const directives = ['%left', '%right', '%nonassoc'];
    grammar.levels = grammar.tokens.map((token) => ({ directive: pick(directives), tokens: [token] }));
  },
  extract({ grammar, chosen, pick }) {
    const name = `part${grammar.rules.length}`;
    const rhs = chosen.rhs.splice(pick([0, 1]), 2, name);
    grammar.rules.push({ name, alternatives: [{ rhs }] });
  },
  inline({ grammar, rule, chosen }) {
    const at = chosen.rhs.findIndex((symbol) => grammar.rules.some(({ name }) => name === symbol));
    const inner = grammar.rules.find(({ name }) => name === chosen.rhs[at])?.alternatives;
    const written = inner?.map(({ rhs }) => ({ rhs: chosen.rhs.toSpliced(at, 1, ...rhs) }));
    if (written) rule.alternatives.splice(rule.alternatives.indexOf(chosen), 1, ...written);
  },
};

function edited(original, names, choices) {
  const grammar = JSON.parse(JSON.stringify(original));
  let next = 0;
  const pick = (list) => list[choices[next++ % choices.length] % list.length];
  for (const name of names) {
    const rule = pick(grammar.rules.slice(0, 3));
    const symbols = [...grammar.tokens, ...grammar.rules.map((each) => each.name)];
    EDITS[name]({ grammar, rule, chosen: pick(rule.alternatives), pick, symbols });
  }
  return grammar;
}

function kindOf(old, next) {
  if (!old || !next) return old ? 'now-rejected' : next && 'now-accepted';
  const overlaps = ([a, b], [c, d]) => a < c && c < b && b < d;
  return old.spans.some((x) => next.spans.some((y) => overlaps(x, y) || overlaps(y, x)))
    ? 'regrouped'
    : undefined;
}

describe('diff of random edits', () => {
  needsPrograms('bison', 'gcc');
  const folder = scratchFolder();

  it('agrees with the parsers that Bison builds, on all short inputs and on every example', () => {
    const seen = new Set();
    const names = fc.array(fc.constantFrom(...Object.keys(EDITS)), { minLength: 1, maxLength: 2 });
    const choices = fc.noBias(fc.array(fc.nat(999), { minLength: 8, maxLength: 8 }));
    const property = fc.property(smallGrammar(), names, choices, (old, edits, picks) => {
      const grammars = [old, edited(old, edits, picks)];
      const languages = grammars.map((grammar) => ({ grammar: analyzeText('g.y', bisonText(grammar)) }));
      fc.pre(languages.every(({ grammar }) => grammar.tables));
      const { verdict, differences, caveats } = runToEnd(diffGrammars(languages));
      const context = grammars.map((grammar) => bisonText(grammar)).join('\n');
      assert.deepEqual(caveats, [], context);
      const inputs = [...differences.map(({ tokens }) => tokens), ...allInputs(old.tokens, MAX_LENGTH)];
      const [before, after] = grammars.map((grammar) => bisonTrees(folder.path, grammar, inputs));
      const kinds = inputs.map((_, at) => kindOf(before[at], after[at]));
      differences.forEach(({ kind }, at) => assert.equal(kinds[at], kind, `${inputs[at]}\n${context}`));
      const shortest = inputs.find((_, at) => at >= differences.length && kinds[at]);
      if (shortest) {
        assert.equal(verdict, 'different', `${shortest}\n${context}`);
        assert.equal(Math.min(...differences.map(({ tokens }) => tokens.length)), shortest.length, context);
      }
      for (const lone of ['now-rejected', 'now-accepted']) {
        const lengths = differences.flatMap(({ kind, tokens }) => (kind === lone ? tokens.length : []));
        const first = inputs.find((_, at) => at >= differences.length && kinds[at] === lone);
        if (first) assert.equal(Math.min(...lengths), first.length, `${first}\n${context}`);
      }
      for (const outcome of [verdict, ...differences.map(({ kind }) => kind)]) seen.add(outcome);
    });
    const expected = ['different', 'now-accepted', 'now-rejected', 'regrouped', 'same'];
    assertWithCoverage(property, 20, () => assert.deepEqual([...seen].sort(), expected), {
      endOnFailure: true,
    });
  });
});
