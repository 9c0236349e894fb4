import type { Diagnostic } from '../text/diagnostic';

export const EXIT = { success: 0, faultsFound: 1, cannotRun: 2 } as const;
type ExitStatus = (typeof EXIT)[keyof typeof EXIT];

/** The arguments do not make sense together. The message is shown as it is. */
export class WrongCall extends Error {}

/** The worst status wins. The process ends by itself, after its output is written. */
export function exitWith(status: ExitStatus): void {
  process.exitCode = Math.max(Number(process.exitCode ?? EXIT.success), status);
}

export function statusFor(diagnostics: readonly Diagnostic[], strict = false): ExitStatus {
  const fails = diagnostics.some(
    ({ severity }) => severity === 'error' || (strict && severity === 'warning'),
  );
  return fails ? EXIT.faultsFound : EXIT.success;
}
