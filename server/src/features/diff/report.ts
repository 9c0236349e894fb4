import type { ParserDifference } from '../../grammar/compare/compare-parsers';
import type { SourceFile } from '../../text/source-file';
import type { Span } from '../../text/span';

/** The edit behind a difference. */
export interface Cause {
  /** A sentence without its full stop. */
  readonly message: string;
  readonly file: SourceFile;
  readonly span: Span;
}

export interface Difference {
  /** Two lexers cut the text at other places (`resplit`), or only give other tokens or modes (`renamed`). */
  readonly kind: ParserDifference['kind'] | 'resplit' | 'renamed';
  /** As the old version has them, unless only the new one accepts them. */
  readonly tokens: readonly string[];
  /** Present when the new version has other names for them. */
  readonly newTokens?: readonly string[];
  readonly text: string;
  readonly cause?: Cause;
  /** Drawings of how each version groups or splits the text. */
  readonly pictures?: { readonly old: string; readonly new: string };
}

export interface Diff {
  readonly verdict: 'same' | 'different' | 'undecided';
  readonly differences: readonly Difference[];
  /** Sentences that say why the list may be incomplete, and what was searched. */
  readonly caveats: readonly string[];
}

export function diffOf(differences: readonly Difference[], caveats: readonly string[]): Diff {
  const verdict = differences.length > 0 ? 'different' : caveats.length > 0 ? 'undecided' : 'same';
  return { verdict, differences, caveats };
}
