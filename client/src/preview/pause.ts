import { setTimeout } from 'node:timers/promises';
import type { SampleEdit } from '../../../server/src/service/preview/views';

const LONGEST_LIVE_SAMPLE = 100_000;
const PAUSE_MILLISECONDS = 300;

/** Holds back the runs of a long sample until typing pauses. One at each keystroke would hold up diagnostics. */
export class Pause {
  sampleLength = 0;
  private until = 0;

  onKeystroke(sampleEdits: readonly SampleEdit[] = []): void {
    for (const { start, end, text } of sampleEdits) this.sampleLength += text.length - (end - start);
    if (this.sampleLength > LONGEST_LIVE_SAMPLE) this.until = performance.now() + PAUSE_MILLISECONDS;
  }

  async wait(): Promise<void> {
    while (performance.now() < this.until) await setTimeout(this.until - performance.now());
  }
}
