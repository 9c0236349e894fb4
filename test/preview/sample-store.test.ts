import assert from 'node:assert/strict';
import { SampleStore } from '../../client/src/preview/sample-store';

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
