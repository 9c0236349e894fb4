import assert from 'node:assert/strict';
import { followSubject } from '../../server/src/features/pictures/follow-subject';
import { analyzeText } from '../support/analyze';
import { picture, textsOf } from './support';

const GRAMMAR = "%token A B C\n%%\ns: list | pair;\nlist: A | list ',' A;\npair: B C | B C ':' A;\n";

/** Draws the subject in each text in turn, as the panel does. */
function followed(subject, texts, path = 'g.y') {
  return texts.reduce((last, text) => followSubject(analyzeText(path, text), last), subject);
}

function stateWith(text, item) {
  const { nodes } = picture('g.y', text, { view: 'automaton' }).content;
  const states = nodes.filter((node) => textsOf(node).some((line) => `${line}  `.startsWith(`${item}  `)));
  assert.equal(states.length, 1, item);
  return Number(states[0].key.slice(1));
}

describe('a picture after an edit', () => {
  const ITEM = "pair: B C • ':' A";
  const SHIFTED = GRAMMAR.replace('s: list', 's: C C | list');
  const around = (item) => ({ view: 'automaton', states: [stateWith(GRAMMAR, item)] });

  it('keeps its items, and those of the states that were expanded', () => {
    const expanded = stateWith(GRAMMAR, "list: list ',' • A");
    const subject = followed({ ...around(ITEM), expanded: [expanded, expanded] }, [GRAMMAR, SHIFTED]);
    assert.notEqual(stateWith(SHIFTED, ITEM), stateWith(GRAMMAR, ITEM));
    assert.deepEqual(subject.states, [stateWith(SHIFTED, ITEM)]);
    assert.deepEqual(subject.expanded, Array(2).fill(stateWith(SHIFTED, "list: list ',' • A")));
  });

  for (const [what, item, texts, now] of [
    [
      'a rename',
      ITEM,
      [GRAMMAR.replaceAll('pair', 'two'), SHIFTED.replaceAll('pair', 'two')],
      "two: B C • ':' A",
    ],
    ['a new item', ITEM, [SHIFTED.replace('B C |', 'B C | B C B |')], ITEM],
    [
      'an edit after the dot',
      "pair: B C ':' • A",
      [SHIFTED.replace("':' A", "':' B B")],
      "pair: B C ':' • B B",
    ],
    ['a text without tables', ITEM, [GRAMMAR.replace('s: list', 's: missing'), SHIFTED], ITEM],
  ]) {
    it(`finds its state after ${what}`, () => {
      assert.deepEqual(followed(around(item), [GRAMMAR, ...texts]).states, [stateWith(texts.at(-1), now)]);
    });
  }

  it('tells apart states with the same items by the way there', () => {
    const split = '%define lr.type canonical-lr\n%token A B C\n%%\ns: A x A | B x B;\nx: C;\n';
    const edited = split.replace('s: A', 's: C C | A');
    for (const item of ['x: C •  [A]', 'x: C •  [B]']) {
      const subject = followed({ view: 'automaton', states: [stateWith(split, item)] }, [split, edited]);
      assert.deepEqual(subject.states, [stateWith(edited, item)]);
    }
  });

  it('says so when its state is gone', () => {
    const { message } = followed(around("pair: B C ':' • A"), [GRAMMAR, SHIFTED.replace(" | B C ':' A", '')]);
    assert.equal(message, "No state has the item pair: B C ':' • A any more.");
  });

  it('follows a renamed rule, but not a deleted one', () => {
    const nameAfter = (name, text) => followed({ view: 'railroad', name }, [GRAMMAR, text]).name;
    assert.equal(nameAfter('list', GRAMMAR.replaceAll('list', 'items')), 'items');
    assert.equal(nameAfter('pair', GRAMMAR.replaceAll('pair', 'two')), 'two');
    assert.equal(nameAfter('list', GRAMMAR.replace(/list: .*\n/, '')), 'list');
  });

  it('follows a renamed mode, and a Flex pattern that is edited', () => {
    const lexer = '%x S\n%%\na ;\nb BEGIN(S);\n<S>c ;\n';
    const edited = lexer.replaceAll('S', 'TEXT').replace('\nb', '\nb+');
    assert.equal(followed({ view: 'mode', name: 'S' }, [lexer, edited], 'g.l').name, 'TEXT');
    assert.equal(followed({ view: 'token', name: 'b', nth: 0 }, [lexer, edited], 'g.l').name, 'b+');
  });
});
