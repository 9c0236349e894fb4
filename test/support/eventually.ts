import { setTimeout } from 'node:timers/promises';

const PATIENCE_MILLISECONDS = 60_000;

/** Waits until `assertion` holds. A page or a file that another program is writing passes through other states first. */
export async function eventually(assertion) {
  const deadline = Date.now() + PATIENCE_MILLISECONDS;
  for (;;) {
    try {
      return await assertion();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await setTimeout(100);
    }
  }
}
