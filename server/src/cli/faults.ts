import type { Diagnostic } from '../text/diagnostic';
import type { SourceFile } from '../text/source-file';
import { paintFor } from './colour';
import { diagnosticText } from './diagnostic-text';
import { exitWith, statusFor } from './exit-status';
import { remark } from './output';

/** An error or a limit: the faults that matter to a command whose job is not to check. */
export function isObstacle({ severity, code }: Diagnostic): boolean {
  return severity === 'error' || code === 'limit-exceeded';
}

/** Writes them to standard error. An error among them sets the exit status, as does a warning under `strict`. */
export async function reportFaults(
  file: SourceFile,
  faults: readonly Diagnostic[],
  strict = false,
): Promise<void> {
  exitWith(statusFor(faults, strict));
  for (const fault of faults) remark(await diagnosticText(file, fault, paintFor(process.stderr)));
}

