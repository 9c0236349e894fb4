import type { DiagnosticCode } from '../text/diagnostic';
import { limitMessage, type Limits } from '../text/limits';
import type { Span } from '../text/span';

/**
 * Ends the parsing of one pattern, line or statement. The parser reports it and goes on with the next.
 * This class is no `Error`, whose stack trace would take most of the time in a file full of faults.
 */
export class ParseError {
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

/** The error of a pattern that has passed a limit. */
export function limitError(span: Span, limit: keyof typeof PATTERN_LIMITS, limits: Limits): ParseError {
  return new ParseError(span, limitMessage(PATTERN_LIMITS[limit], limit, limits[limit]), 'limit-exceeded');
}
