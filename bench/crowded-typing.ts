import { mkdtempSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import type { Benchmark, Contender } from './benchmark';
import { EditorSession } from './editor-session';
import { SIGN_OF_A_PAIR, writePairs } from './inputs/pairs';
import { withinTimeCap } from './time-cap';
import { timed, toggling } from './typing';

/** What surrounds the grammar that is typed in, whose lexer is open too. */
interface Crowd {
  readonly label: string;
  /** Besides the grammar's own. */
  readonly otherPairs: number;
  readonly layout: 'together' | 'apart';
  readonly areOpen?: boolean;
  /** A build deletes object files in the grammar's folder all the while. */
  readonly isBuilding?: boolean;
}

/** Work that a keystroke sets off may start only after its diagnostics are out. */
const WATCH_MILLISECONDS = 250;
const BETWEEN_REQUESTS_MILLISECONDS = 10;
const BETWEEN_EVENTS_MILLISECONDS = 100;
const FILES_PER_EVENT = 20;

export function keystrokeAmong(targetRatio: number, crowd: Crowd, peerCrowd: Crowd): Benchmark {
  return {
    targetRatio,
    runs: 15,
    prepare: ({ scratch }) => ({ legwork: keystroke(scratch, crowd), peer: keystroke(scratch, peerCrowd) }),
  };
}

/** From `didChange` to its diagnostics, plus the longest wait for an answer in the moments after them. */
function keystroke(scratch: string, { label, otherPairs, layout, areOpen, isBuilding }: Crowd): Contender {
  const root = mkdtempSync(join(scratch, 'typing-'));
  const [{ grammar, lexer }, ...others] = writePairs(1 + otherPairs, (index) =>
    layout === 'together' ? root : join(root, String(index)),
  );
  const text = readFileSync(grammar, 'utf8');
  const session = new EditorSession(grammar, 'bison', text);
  const type = toggling(session, text, { offset: text.lastIndexOf(';'), removed: 0, inserted: ' NUMBER' });
  const objects = Array.from({ length: FILES_PER_EVENT }, (_, index) => join(dirname(grammar), `${index}.o`));
  let opening: Promise<void> | undefined;
  let build: NodeJS.Timeout | undefined;

  async function open(): Promise<void> {
    await session.open({ workspace: { didChangeWatchedFiles: { dynamicRegistration: true } } });
    await session.checked();
    await session.openOthers([lexer]);
    if (areOpen) await session.openOthers(others.flatMap((pair) => [pair.grammar, pair.lexer]));
  }

  async function run(): Promise<number> {
    if (isBuilding) {
      await session.reportDeleted(objects);
      build = setInterval(() => void session.reportDeleted(objects), BETWEEN_EVENTS_MILLISECONDS);
    }
    const milliseconds = await timed(() => type().then(() => session.checked()));
    if (!session.hasDiagnostic(SIGN_OF_A_PAIR)) throw new Error('The grammar was not paired.');
    let longestWait = 0;
    for (let waited = 0; waited < WATCH_MILLISECONDS; waited += BETWEEN_REQUESTS_MILLISECONDS) {
      longestWait = Math.max(longestWait, await timed(() => session.ask('textDocument/foldingRange', 0)));
      await setTimeout(BETWEEN_REQUESTS_MILLISECONDS);
    }
    return milliseconds + longestWait;
  }

  return {
    label,
    async run() {
      await (opening ??= withinTimeCap(open()));
      return withinTimeCap(run()).finally(() => clearInterval(build));
    },
    dispose: () => session.dispose(),
  };
}
