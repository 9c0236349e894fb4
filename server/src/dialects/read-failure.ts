import type { DiagnosticCode } from '../text/diagnostic';
import { limitMessage, type Limits } from '../text/limits';
import type { Span } from '../text/span';

/**
 * Ends the reading of one pattern, line or definition. The parser reports it and goes on with the next.
 * It is no `Error`, whose stack trace would take most of the time in a file full of faults.
 */
export class ReadFailure {
  constructor(
    readonly span: Span,
    public message: string,
    readonly code: DiagnosticCode = 'syntax-error',
  ) {}
}

const PATTERN_LIMITS = {
  patternNesting: 'This pattern nests too deep to be read.',
  patternParts: 'This pattern is too long to be read.',
  expandedBytes: 'The definitions and classes grow too large when they are expanded.',
};

/** For a pattern that has passed a limit. */
export function limitFailure(span: Span, limit: keyof typeof PATTERN_LIMITS, limits: Limits): ReadFailure {
  return new ReadFailure(span, limitMessage(PATTERN_LIMITS[limit], limit, limits[limit]), 'limit-exceeded');
}
