import type { Benchmark } from '../benchmark';
import { largeGrammar } from '../inputs/large-grammar';
import { bisonSyntaxOnly, CHANGES, timed, typingIn } from '../typing';

const EDITS_PER_RUN = 100;

export default {
  targetRatio: Infinity,
  targetMegabytes: 500,
  runs: 10,
  skipsWarmUp: true,
  async prepare(context) {
    const { session, toggler } = await typingIn(context.input(largeGrammar), 'bison');
    const togglers = [CHANGES.action, CHANGES.rule, CHANGES.precedence].map(toggler);
    const sizes: number[] = [];
    /** Each change is taken back before the next, so that its place stays right. */
    async function run(): Promise<number> {
      const milliseconds = await timed(async () => {
        for (let edit = 0; edit < EDITS_PER_RUN; edit++)
          await togglers[(edit >> 1) % togglers.length]().then(() => session.checked());
      });
      sizes.push(session.residentBytes());
      return milliseconds / EDITS_PER_RUN;
    }
    const remark = () =>
      `MB after each 100 edits: ${sizes.map((bytes) => Math.round(bytes / 1e6)).join(' ')}`;
    return {
      legwork: {
        label: 'edit',
        run,
        remark,
        peakMemory: () => Math.max(...sizes),
        dispose: () => session.dispose(),
      },
      peer: bisonSyntaxOnly(context),
    };
  },
} satisfies Benchmark;
