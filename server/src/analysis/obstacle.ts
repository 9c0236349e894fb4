import { basename } from 'node:path';
import type { Diagnostic } from '../text/diagnostic';
import { failure, type Failure } from '../text/failure';
import type { Analysis } from './analysis';

/** The first diagnostic that keeps a file from being run. */
export function obstacleOf({ diagnostics }: Analysis): Diagnostic | undefined {
  return (
    diagnostics.find(({ severity }) => severity === 'error') ??
    diagnostics.find(({ code }) => code === 'limit-exceeded')
  );
}

/** "calc.y:12: " and the message. */
export function withPlace({ file }: Analysis, { span, message }: Diagnostic): string {
  return `${basename(file.path)}:${file.lines.lineAt(span.start) + 1}: ${message}`;
}

/** The sentence, and then the obstacle with its line. */
export function obstructed(analysis: Analysis, sentence: string): Failure {
  const diagnostic = obstacleOf(analysis);
  return diagnostic
    ? failure(`${sentence} ${withPlace(analysis, diagnostic)}`, { diagnostic })
    : failure(sentence);
}
