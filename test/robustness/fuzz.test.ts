import fc from 'fast-check';
import { join } from 'node:path';
import { runInNewContext } from 'node:vm';
import { ROOT } from '../support/cli';
import { seeded } from '../support/seeds';
import { everyFeature } from './every-feature';
import { damagedTexts, fixtures, mutants } from './mutants';
import { READERS } from './readers';

/** Mocha's own timeout cannot stop a loop. A mutant takes milliseconds. */
const HANG_MILLISECONDS = 60_000;
const unlessItHangs = (run) => runInNewContext('run()', { run }, { timeout: HANG_MILLISECONDS });

describe('mutants of the fixtures', () => {
  it('get an answer from every feature, with each range inside the file', function () {
    this.timeout(0);
    const survives = (mutant) =>
      unlessItHangs(() => Object.values(everyFeature(mutant)).forEach((feature) => feature()));
    fc.assert(fc.property(mutants(fixtures(join(ROOT, 'test-fixtures'))), survives), seeded(400));
  });
});

describe('mutants of what else Legwork reads', () => {
  for (const [name, [runs, trials]] of Object.entries(READERS))
    it(`copes with ${name}, with each range inside the file`, async function () {
      this.timeout(0);
      const survives = async ({ index, text }) => void (await unlessItHangs(() => trials[index][1](text)));
      await fc.assert(fc.asyncProperty(damagedTexts(trials.map(([input]) => input)), survives), seeded(runs));
    });
});
