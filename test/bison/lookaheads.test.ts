import fc from 'fast-check';
import assert from 'node:assert/strict';
import { group } from '../../server/src/collections/groups';
import { dotOf } from '../../server/src/grammar/shape';
import { runToEnd } from '../../server/src/text/task';
import { analyzeText } from '../support/analyze';
import { bisonText, randomGrammar } from '../support/random-grammar';
import { assertWithCoverage } from '../support/seeds';
import { textbookLr1 } from '../support/textbook-lr1';

/** Each reduction's state by its kernel, its token and its production, with the states of one kernel merged. */
function textbookReductions(grammar, { useful }) {
  const all = textbookLr1(grammar, useful).flatMap(({ core, actions }) =>
    [...actions].flatMap(([token, own]) =>
      [...own].flatMap((action) => (token < 0 || action === 'shift' ? [] : `${core} on ${token}: ${action}`)),
    ),
  );
  return new Set(all);
}

function ownReductions({ shape, lalr }, reducesOn) {
  const found = new Set();
  const { starts, values: productions } = lalr.reductions;
  const written = (item) => `${shape.itemProduction[item]}.${dotOf(shape, item)}`;
  for (let state = 0; state < lalr.stateCount; state++) {
    const core = Array.from(group(lalr.kernels, state), written).sort().join(' ');
    for (let reduction = starts[state]; reduction < starts[state + 1]; reduction++)
      for (let token = 0; token < shape.terminalCount; token++)
        if (reducesOn(reduction, token)) found.add(`${core} on ${token}: reduce ${productions[reduction]}`);
  }
  return found;
}

describe('LALR(1) lookaheads that are solved on demand', () => {
  it('are those of canonical LR(1), whether asked for one by one or all at once', () => {
    let compared = 0;
    const property = fc.property(randomGrammar(), (random) => {
      const text = bisonText(random);
      const { grammar, tables } = analyzeText('a.y', text);
      if (!tables) return;
      const expected = textbookReductions(grammar, tables.shape);
      const oneByOne = ownReductions(tables, (reduction, token) => tables.lalr.reducesOn(reduction, token));
      assert.deepEqual(oneByOne, expected);
      const { lalr } = analyzeText('a.y', text).tables;
      runToEnd(lalr.complete());
      const atOnce = ownReductions(tables, (reduction, token) => lalr.lookaheads.has(reduction, token));
      assert.deepEqual(atOnce, expected);
      compared += expected.size;
    });
    assertWithCoverage(property, 30, () => assert.ok(compared > 100));
  });
});
