import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { SampleStore } from '../../client/src/preview/sample-store';
import { LEGWORK } from '../support/cli';
import { CALL_NAMES, resultOf } from './calls';
import { differences, RECORDED } from './results';

const recorded = JSON.parse(readFileSync(RECORDED, 'utf8'));
const isNewCode = (code) => code !== undefined && !recorded['names in legwork.json'].codes[code];
const lost = (before, now) => [...differences(before, now, isNewCode)];

describe('what 0.1.0 gave and stored', () => {
  for (const name of new Set([...Object.keys(recorded), ...CALL_NAMES])) {
    it(name, async () => assert.deepEqual(lost(recorded[name], await resultOf(name, LEGWORK)), []));
  }

  it("the preview's remembered samples", () => {
    const samples = {
      chosen: 'file',
      typed: '1 + 2',
      example: 'NUMBER',
      file: 'file:///p/sum.txt',
      ignoresLexer: true,
      exampleIgnoresLexer: true,
    };
    const store = new SampleStore(
      new Map([['preview.samples file:///p/calc.y', { ...samples, version: 1 }]]),
    );
    const grammar = 'file:///p/calc.y';
    assert.deepEqual(lost(samples, store.get(grammar, store.startOf(grammar))), []);
  });

  it('may gain fields and diagnostics of new codes, and nothing else', () => {
    const before = { states: 3, diagnostics: [{ code: 'unused-token' }] };
    const adding = (code) => ({ ...before, more: 1, diagnostics: [{ code }, ...before.diagnostics] });
    assert.deepEqual(lost(before, adding('a-new-code')), []);
    for (const now of [adding('useless-rule'), { ...before, states: '3' }, { states: 3 }, null]) {
      assert.equal(lost(before, now).length, 1);
    }
  });
});
