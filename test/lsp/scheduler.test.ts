import assert from 'node:assert/strict';
import { setImmediate } from 'node:timers/promises';
import { Scheduler } from '../../server/src/lsp/scheduler';

describe('the scheduler', () => {
  let scheduler, log;
  beforeEach(() => {
    scheduler = new Scheduler(() => {});
    log = [];
  });
  function* note(name) {
    yield;
    return log.push(name);
  }
  function* spinUntil(isDone) {
    while (!isDone()) yield;
    return 'done';
  }

  it('runs the more urgent job first, whatever came first', async () => {
    const priorities = ['idle', 'requested', 'affected', 'edited', 'interactive'];
    await Promise.all(priorities.map((priority) => scheduler.run(note(priority), { priority })));
    assert.deepEqual(log, priorities.toReversed());
  });

  it('drops a job once it is stale, and lets other work run meanwhile', async () => {
    let isStale = false;
    const endless = scheduler.run(
      spinUntil(() => false),
      { priority: 'edited', isStale: () => isStale },
    );
    await scheduler.run(note('hover'), { priority: 'interactive' });
    isStale = true;
    assert.equal(await endless, undefined);
  });

  it('withholds a result that a message has outdated while it was worked out', async () => {
    let isStale = false;
    function* work() {
      void setImmediate().then(() => (isStale = true));
      yield;
      return 'old';
    }
    assert.equal(await scheduler.run(work(), { priority: 'edited', isStale: () => isStale }), undefined);
  });

  it('lets no long job starve a less urgent one', async () => {
    const long = scheduler.run(
      spinUntil(() => log.length > 0),
      { priority: 'interactive' },
    );
    await scheduler.run(note('lens'), { priority: 'idle' });
    assert.equal(await long, 'done');
  });

  it('keeps a background job waiting even for one that has lost its priority', async () => {
    const end = performance.now() + 280;
    const long = scheduler.run(
      spinUntil(() => performance.now() > end),
      { priority: 'edited' },
    );
    const background = scheduler.run(note('comparison'), { priority: 'background' });
    await long;
    assert.deepEqual(log, []);
    await background;
  });

  it('holds back only idle jobs while they are postponed', async () => {
    scheduler.postponeIdleJobs(1_000_000);
    const idle = scheduler.run(note('idle'), { priority: 'idle' });
    for (const name of ['first', 'second']) await scheduler.run(note(name), { priority: 'requested' });
    scheduler.postponeIdleJobs(0);
    await idle;
    assert.deepEqual(log, ['first', 'second', 'idle']);
  });

  it('starts outdated work again', async () => {
    let attempts = 0;
    const attempt = () => {
      const own = ++attempts;
      return { task: note(own), isOutdated: () => own < 3 };
    };
    assert.deepEqual(await scheduler.runUntilCurrent(attempt, { priority: 'requested' }), { result: 1 });
    assert.deepEqual(log, [3]);
  });
});
