import { setTimeout } from 'node:timers/promises';
import type { Benchmark, Contender } from './benchmark';
import type { Edit, EditorSession } from './editor-session';
import { largeGrammar } from './inputs/large-grammar';
import { bisonSyntaxOnly, timed, typingIn } from './typing';

const EDITS_PER_SERVER = 10;
const SERVERS = 4;
/** Nobody types sooner after a file has opened. */
const OPENING_MILLISECONDS = 1000;

/** What one edit adds: an alternative of a small rule, and the declaration or rule that it needs. */
interface Addition {
  readonly alternative: string;
  readonly declaration?: string;
  readonly rule?: string;
}

/** Gives the addition with that number. `token` is one that causes no conflict in the small rule. */
type Additions = (number: number, token: string) => Addition;

/** The first edits on a new server. They add up, so each gives a grammar that the server has not seen. */
export function firstEdits(additions: Additions): Benchmark {
  return {
    targetRatio: 0.2,
    targetSlowRatio: 0.4,
    runs: EDITS_PER_SERVER * SERVERS,
    skipsWarmUp: true,
    prepare: (context) => ({
      legwork: adding(context.input(largeGrammar), additions),
      peer: bisonSyntaxOnly(context),
    }),
  };
}

function adding(path: string, additions: Additions): Contender {
  let current: EditorSession | undefined;
  let editCount = 0;
  async function run(): Promise<number> {
    const number = (editCount++ % EDITS_PER_SERVER) + 1;
    if (number === 1 || !current) {
      current?.dispose();
      current = (await typingIn(path, 'bison')).session;
      await setTimeout(OPENING_MILLISECONDS);
    }
    const session = current;
    const { text } = session;
    const edits = editsFor(text, additions(number, text.includes('TYPECAST') ? 'TYPECAST' : 'OPERATOR_0'));
    return timed(() => session.edit(...edits).then(() => session.checked()));
  }
  return { label: 'edit', run, dispose: () => current?.dispose() };
}

/** The last in the text comes first, so that none moves another. */
function editsFor(text: string, { alternative, declaration, rule }: Addition): Edit[] {
  const small = /^(?:opt_with|statement_7_clause):/m.exec(text);
  if (!small) throw new Error('The input has no rule opt_with.');
  const insertions = [
    { offset: text.indexOf('|', small.index), inserted: `| ${alternative}\n\t\t\t` },
    { offset: small.index, inserted: rule && `${rule}\n\n` },
    { offset: text.search(/^%token/m), inserted: declaration && `${declaration}\n` },
  ];
  return insertions.flatMap(({ offset, inserted }) => (inserted ? [{ offset, removed: 0, inserted }] : []));
}
