import assert from 'node:assert/strict';
import {
  SampleStore,
  withEdits,
  withGenerated,
  withReplacedRestored,
} from '../../client/src/preview/sample-store';

const GRAMMAR = 'file:///p/calc.y';

/** Holds what version 0.1 stored, which knew of no other start. */
function storeWithOldSample() {
  const saved = new Map([[`preview.samples ${GRAMMAR}`, '{"chosen":"typed","typed":"1 + 2","version":1}']]);
  return new SampleStore({
    keys: () => [...saved.keys()],
    get: (key) => saved.get(key) && JSON.parse(saved.get(key)),
    update: (key, value) => saved.set(key, JSON.stringify(value)),
  });
}

describe("the preview's remembered samples", () => {
  it('open as they were stored before rules had their own', () => {
    const store = storeWithOldSample();
    assert.equal(store.startOf(GRAMMAR), undefined);
    assert.equal(store.get(GRAMMAR, undefined).typed, '1 + 2');
  });

  it("keep the user's text through several generated ones, until it is brought back", () => {
    const store = storeWithOldSample();
    const generate = (text) =>
      store.set(
        GRAMMAR,
        undefined,
        withGenerated(store.get(GRAMMAR, undefined), { text, ignoresLexer: true }, 'final'),
      );
    ['3', '4'].forEach(generate);
    const stored = store.get(GRAMMAR, undefined);
    assert.equal(stored.typed, '4');
    for (const undone of [
      withReplacedRestored(stored),
      withEdits(stored, [{ start: 0, end: 1, text: '1 + 2' }]),
    ])
      assert.deepEqual([undone.typed, undone.ignoresLexer, undone.replaced], ['1 + 2', undefined, undefined]);
  });

  it('are no draft once they are edited', () => {
    const draft = withGenerated({ chosen: 'typed' }, { text: 'a', ignoresLexer: false }, 'draft');
    const { typed, generated } = withEdits(draft, [{ start: 1, end: 1, text: 'b' }]);
    assert.deepEqual([draft.generated, typed, generated], ['draft', 'ab', undefined]);
  });

  it('are kept apart for each start, and follow a renamed grammar', () => {
    const store = storeWithOldSample();
    assert.deepEqual(store.get(GRAMMAR, 'constructor'), { chosen: 'typed' });
    store.set(GRAMMAR, 'constructor', { chosen: 'typed', typed: 'new' });
    store.set(GRAMMAR, 'expr', { chosen: 'typed', typed: '3' });
    const renamed = 'file:///p/sum.y';
    store.move(GRAMMAR, renamed);
    assert.equal(store.startOf(renamed), 'expr');
    store.set(renamed, undefined, store.get(renamed, undefined));
    assert.equal(store.startOf(renamed), undefined);
    const typed = [undefined, 'constructor', 'expr'].map((start) => store.get(renamed, start).typed);
    assert.deepEqual(typed, ['1 + 2', 'new', '3']);
  });
});
