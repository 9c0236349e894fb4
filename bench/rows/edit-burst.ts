import { setTimeout } from 'node:timers/promises';
import type { Benchmark } from '../benchmark';
import { largeGrammar } from '../inputs/large-grammar';
import { CHANGES, timed, typingIn } from '../typing';

const KEYSTROKES = 21;
const MILLISECONDS_APART = 15;

export default {
  targetRatio: 2,
  runs: 7,
  async prepare({ input }) {
    const { session, toggler } = await typingIn(input(largeGrammar), 'bison');
    const type = toggler(CHANGES.rule);
    const typeAndWait = () => timed(() => type().then(() => session.checked()));
    /** From the last keystroke. Compiles that had queued up would show here. */
    async function run(): Promise<number> {
      for (let key = 1; key < KEYSTROKES; key++) await type().then(() => setTimeout(MILLISECONDS_APART));
      return typeAndWait();
    }
    return {
      legwork: { label: 'burst', run, dispose: () => session.dispose() },
      peer: { label: 'one edit', run: typeAndWait },
    };
  },
} satisfies Benchmark;
