import type { ParseError } from '../../../grammar/run/parse-error';
import type { Language, ReadSample } from '../sample-reader';

/** Why a sample was rejected, where the grammar or the lexer is the likelier culprit. */
export interface ErrorCause {
  readonly kind:
    'conflict' | 'precedence' | 'skipped' | 'echoed' | 'merged' | 'keyword' | 'other-token' | 'complete';
  readonly message: string;
  /** A production of the grammar, or a rule of the lexer. */
  readonly rule?: { readonly side: 'grammar' | 'lexer'; readonly index: number };
  /** Where a merged token would have to end. */
  readonly cut?: number;
}

/** A sample and its first error. */
export interface Rejection {
  readonly language: Language;
  readonly read: ReadSample;
  readonly error: ParseError;
  readonly isGeneralized: boolean;
}
