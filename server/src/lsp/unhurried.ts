import { setTimeout } from 'node:timers/promises';
import type { Analysis } from '../analysis/analysis';
import type { Workspace } from './documents';
import { compiled } from './compiled';

const POLL_MILLISECONDS = 25;
/** Longer than the full check ever waits for a pause in typing. */
const MAX_POLLS = 50;

/**
 * Like `compiled`, for what an editor asks by itself after each edit. It waits for the check of the
 * document, since starting one would compile at every keystroke that the check means to skip.
 */
export async function compiledUnhurriedly(
  workspace: Workspace,
  uri: string,
  isStale: () => boolean,
): Promise<Analysis | undefined> {
  for (let polls = 0; polls < MAX_POLLS && workspace.staged(uri)?.isComplete === false; polls++) {
    await setTimeout(POLL_MILLISECONDS);
    if (isStale()) return undefined;
  }
  return compiled(workspace, uri, isStale);
}
