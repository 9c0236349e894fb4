import { MessageType, ShowMessageNotification, type Connection } from 'vscode-languageserver/node';
import { catchUncaught } from '../host/event-loop';
import { causeOf } from '../host/system-error';
import { isOutOfMemory } from '../text/limits';

const OUT_OF_MEMORY = 'Legwork ran out of memory and dropped some work. It carries on with the rest.';
const BUG =
  'Some work failed, which is a bug in Legwork. It carries on with the rest. Its log has the details.';

/** So that a fault at every keystroke cannot fill the log. */
const MAX_LOGGED = 100;

const logged = new Set<string>();
const shown = new Set<string>();
let editor: Connection | undefined;

/** From now on no error ends the process: each goes to `reportFault`. */
export function surviveFaults(connection: Connection): void {
  editor = connection;
  catchUncaught(reportFault);
}

/** The message holds no text of the error, which may quote a grammar: editors turn links in messages into buttons. */
export function reportFault(error: unknown): void {
  const details = (error instanceof Error && error.stack) || String(error);
  if (!logged.has(details) && logged.size < MAX_LOGGED) {
    logged.add(details);
    console.error(details);
  }
  const message = isOutOfMemory(error) ? OUT_OF_MEMORY : BUG;
  if (shown.has(message)) return;
  shown.add(message);
  void show(message).catch(() => undefined);
}

async function show(message: string): Promise<void> {
  await editor?.sendNotification(ShowMessageNotification.type, { type: MessageType.Warning, message });
}

/** For a message whose loss does no harm. */
export function logFailure(promise: Promise<unknown>): void {
  promise.catch((error) => console.error(causeOf(error)));
}
