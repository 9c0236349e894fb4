import { setTimeout } from 'node:timers/promises';
import type { Benchmark, Context } from './benchmark';
import { EditorSession } from './editor-session';
import { withinTimeCap } from './time-cap';
import { timed } from './typing';

/** Work for a new server, whose code is as yet the slowest. */
interface Workload {
  readonly path: string;
  readonly languageId: string;
  readonly text: string;
  /** What is asked for once the file is checked. Without it, the check itself is watched. */
  request?(session: EditorSession): Promise<void>;
  /** A diagnostic that shows that the check did the work. */
  readonly expectedCode?: string;
}

const BETWEEN_REQUESTS_MILLISECONDS = 1;
const IDLE_MILLISECONDS = 200;

/** As VS Code's, so that diagnostics have their full size. */
const CAPABILITIES = {
  textDocument: { publishDiagnostics: { relatedInformation: true, codeDescriptionSupport: true } },
};

/** The longest wait for a request that takes no work, while the server is busy and while it is idle. */
export function longestStall(workloadOf: (context: Context) => Workload): Benchmark {
  return {
    targetRatio: Infinity,
    targetMilliseconds: 50,
    runs: 5,
    skipsWarmUp: true,
    prepare(context) {
      const workload = workloadOf(context);
      return {
        legwork: {
          label: 'busy',
          run: () => onNewServer(workload, (session) => busyWait(session, workload)),
        },
        peer: {
          label: 'idle',
          run: () => onNewServer(workload, (session) => longestWait(session, setTimeout(IDLE_MILLISECONDS))),
        },
      };
    },
  };
}

async function onNewServer(
  { path, languageId, text }: Workload,
  measure: (session: EditorSession) => Promise<number>,
): Promise<number> {
  const session = new EditorSession(path, languageId, text);
  try {
    await session.initialize(CAPABILITIES);
    await session.ping();
    return await withinTimeCap(measure(session));
  } finally {
    session.dispose();
  }
}

async function busyWait(session: EditorSession, { request, expectedCode }: Workload): Promise<number> {
  await session.openDocument();
  const check = session.checked();
  if (request) await check;
  const milliseconds = await longestWait(session, request?.(session) ?? check);
  if (expectedCode && !session.hasDiagnostic(expectedCode)) throw new Error(`There was no ${expectedCode}.`);
  return milliseconds;
}

async function longestWait(session: EditorSession, work: Promise<unknown>): Promise<number> {
  let [longest, isOver] = [0, false];
  const end = () => (isOver = true);
  work.then(end, end);
  while (!isOver) {
    longest = Math.max(longest, await timed(() => session.ping()));
    await setTimeout(BETWEEN_REQUESTS_MILLISECONDS);
  }
  await work;
  return longest;
}
