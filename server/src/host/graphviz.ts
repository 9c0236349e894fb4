import { once } from 'node:events';
import { parentPort, Worker, workerData } from 'node:worker_threads';

// This file is a bundle of its own, since it is also the script of its thread.

const THREAD_NAME = 'legwork-graphviz';

type Reply = { readonly layout: string } | { readonly failure: string };

const runGraphviz = async (dot: string) => (await import('./graphviz-layout')).runGraphviz(dot);

let thread: Worker | undefined;
let lastRun: Promise<unknown> = Promise.resolve();

/** A layout cannot pause, so the language server leaves it to a thread. Runs take turns. */
export function runGraphvizInThread(dot: string): Promise<string> {
  const run = lastRun.then(async () => {
    const worker = (thread ??= new Worker(__filename, { workerData: THREAD_NAME }));
    worker.postMessage(dot);
    try {
      const [reply] = (await once(worker, 'message')) as [Reply];
      if ('layout' in reply) return reply.layout;
      throw new Error(reply.failure);
    } catch (error) {
      thread = undefined;
      void worker.terminate();
      throw error;
    } finally {
      worker.unref();
    }
  });
  lastRun = run.catch(() => undefined);
  return run;
}

if (workerData === THREAD_NAME) {
  const reply = (message: Reply) => parentPort?.postMessage(message);
  parentPort?.on('message', (dot: string) =>
    runGraphviz(dot).then(
      (layout) => reply({ layout }),
      (error: unknown) => reply({ failure: String(error) }),
    ),
  );
}
