/** Resolves once the messages that have arrived were read. */
export { setImmediate as nextTurn } from 'node:timers/promises';

/** From now on no error ends the process: each goes to `report`. */
export function catchUncaught(report: (error: unknown) => void): void {
  process.removeAllListeners('uncaughtException');
  process.on('uncaughtException', report).on('unhandledRejection', report);
  // Otherwise a closed log would be a fault to log.
  process.stderr.on('error', () => undefined);
}
