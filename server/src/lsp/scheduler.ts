import { nextTurn } from '../host/event-loop';
import { collectYoung, isHeapNearlyFull } from '../host/memory';
import { OutOfMemory } from '../text/limits';
import type { Task } from '../text/task';
import { reportFault } from './faults';

/** The most urgent first. */
const PRIORITIES = [
  /** The user is waiting for this answer at the cursor. */
  'interactive',
  /** The check of the document that was just edited. */
  'edited',
  /** The check of any other document. */
  'affected',
  /** What a panel or a command has asked for. */
  'requested',
  /** What an editor asks for by itself. It can be postponed. */
  'idle',
  /** Comparisons with earlier versions, and rehearsals. They wait even for a job that has lost its priority. */
  'background',
] as const;
export type Priority = (typeof PRIORITIES)[number];
const IDLE = PRIORITIES.indexOf('idle');

export interface JobOptions {
  readonly priority: Priority;
  /** The job is dropped as soon as this is true. */
  isStale?(): boolean;
  /** What the editor shows if the job is slow. */
  readonly title?: string;
}

interface Job extends JobOptions {
  /** Runs the task for one slice. When it ends, gives the function that hands on its result. */
  advance(): (() => void) | undefined;
  drop(): void;
  milliseconds: number;
}

/** Short enough that a keystroke never seems to wait for it. */
const SLICE_MILLISECONDS = 4;
/** A job that has run this long loses its priority and takes turns with idle ones, so that it starves none. */
const HEAD_START_MILLISECONDS = 250;
/** Of one slice. A busy machine or a collection can stall any job, which should not cost it its head start. */
const MAX_COUNTED_MILLISECONDS = 20;
/** The protocol library takes a turn of the loop for each step from reading a request to writing its answer. */
const TURNS_TO_ANSWER = 8;
/** After the last job, the young generation is collected at these times. It then has room for all of the next edit. */
const COLLECTION_MILLISECONDS = [15, 35];

/** Runs all of the server's tasks in slices, the most urgent first, and lets it read messages between them. */
export class Scheduler {
  private readonly jobs = new Set<Job>();
  private isRunning = false;
  private idleTimer: NodeJS.Timeout | undefined;
  private collectionTimers: NodeJS.Timeout[] = [];

  /** `show` displays a title for as long as the work goes on. */
  constructor(private readonly show: (title: string, work: Promise<unknown>) => void) {}

  /** Gives nothing if the job goes stale or fails. Edits that arrived while it ran are read first. */
  run<Result>(task: Task<Result>, options: JobOptions): Promise<Result | undefined> {
    const work: Promise<Result | undefined> = new Promise((resolve) => {
      const job: Job = {
        ...options,
        milliseconds: 0,
        drop: () => resolve(undefined),
        advance: () => {
          if (options.title && job.milliseconds === 0) this.show(options.title, work);
          const step = runSlice(task);
          return step.done ? () => resolve(step.value) : undefined;
        },
      };
      this.jobs.add(job);
    });
    void this.runJobs();
    return work;
  }

  /** Like `run`, but starts again after an edit, so that the result is current. Only cancelling drops it. */
  async runUntilCurrent<Result>(
    attempt: () => { readonly task: Task<Result>; isOutdated(): boolean },
    options: JobOptions,
  ): Promise<{ readonly result: Result } | undefined> {
    while (!options.isStale?.()) {
      const { task, isOutdated } = attempt();
      const done = await this.run(boxed(task), {
        ...options,
        isStale: () => isOutdated() || options.isStale?.() === true,
      });
      if (done || !isOutdated()) return done;
    }
    return undefined;
  }

  /** Idle jobs wait this long, in place of any earlier wait. */
  postponeIdleJobs(milliseconds: number): void {
    clearTimeout(this.idleTimer);
    this.idleTimer = milliseconds > 0 ? setTimeout(() => this.postponeIdleJobs(0), milliseconds) : undefined;
    void this.runJobs();
  }

  private async runJobs(): Promise<void> {
    if (this.isRunning) return;
    this.isRunning = true;
    this.collectionTimers.forEach(clearTimeout);
    for (let job; await readMessages(), (job = this.next());) {
      const start = performance.now();
      const finish = advanceSafely(job);
      job.milliseconds += Math.min(performance.now() - start, MAX_COUNTED_MILLISECONDS);
      if (finish || job.milliseconds > HEAD_START_MILLISECONDS) this.jobs.delete(job);
      if (!finish) this.jobs.add(job);
      else {
        await readMessages();
        (job.isStale?.() ? job.drop : finish)();
      }
    }
    this.isRunning = false;
    this.collectionTimers = COLLECTION_MILLISECONDS.map((delay) => setTimeout(collectYoung, delay));
  }

  /** Of those that are equally urgent, the first in line. */
  private next(): Job | undefined {
    const rankOf = ({ priority, milliseconds }: Job) =>
      Math.max(PRIORITIES.indexOf(priority), milliseconds > HEAD_START_MILLISECONDS ? IDLE : 0);
    let best: Job | undefined;
    for (const job of this.jobs) {
      if (job.isStale?.()) {
        this.jobs.delete(job);
        job.drop();
      } else if (
        !(this.idleTimer && PRIORITIES.indexOf(job.priority) >= IDLE) &&
        (!best || rankOf(job) < rankOf(best))
      )
        best = job;
    }
    return best;
  }
}

async function readMessages(): Promise<void> {
  for (let turn = 0; turn < TURNS_TO_ANSWER; turn++) await nextTurn();
}

function runSlice<Result>(task: Task<Result>): IteratorResult<undefined, Result> {
  const end = performance.now() + SLICE_MILLISECONDS;
  let step = task.next();
  while (!step.done && performance.now() < end) step = task.next();
  return !step.done && isHeapNearlyFull() ? task.throw(new OutOfMemory('The heap is nearly full.')) : step;
}

/** A fault ends only its own job. */
function advanceSafely(job: Job): (() => void) | undefined {
  try {
    return job.advance();
  } catch (error) {
    reportFault(error);
    return job.drop;
  }
}

function* boxed<Result>(task: Task<Result>): Task<{ readonly result: Result }> {
  return { result: yield* task };
}
