import type { DiagnosticCode } from '../text/diagnostic';
import type { Span } from '../text/span';

/** Ends the reading of one pattern, line or definition. The parser reports it and goes on with the next. */
export class ReadFailure extends Error {
  constructor(
    readonly span: Span,
    message: string,
    readonly code: DiagnosticCode = 'syntax-error',
  ) {
    super(message);
  }
}
