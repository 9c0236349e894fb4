import fc from 'fast-check';
import { join } from 'node:path';
import { runInNewContext } from 'node:vm';
import { ROOT } from '../support/cli';
import { seeded } from '../support/seeds';
import { everyFeature } from './every-feature';
import { fixtures, mutants } from './mutants';

/** Mocha's own timeout cannot stop a loop. A mutant takes milliseconds. */
const HANG_MILLISECONDS = 60_000;

describe('mutants of the fixtures', () => {
  it('get an answer from every feature, with each range inside the file', function () {
    this.timeout(0);
    const survives = (mutant) => {
      const run = () => Object.values(everyFeature(mutant)).forEach((feature) => feature());
      runInNewContext('run()', { run }, { timeout: HANG_MILLISECONDS });
    };
    fc.assert(fc.property(mutants(fixtures(join(ROOT, 'test-fixtures'))), survives), seeded(400));
  });
});
