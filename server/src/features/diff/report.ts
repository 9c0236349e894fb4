import type { ParserDifference } from '../../grammar/compare/compare-parsers';
import type { SourceFile } from '../../text/source-file';
import type { Span } from '../../text/span';

/** The edit behind a difference. */
export interface Cause {
  /** A sentence without its full stop. */
  readonly message: string;
  readonly file: SourceFile;
  readonly span: Span;
  /** For a cause in the old version: its place in the new one. */
  readonly successor?: Span;
}

/** What one version makes of an input: trees in preorder, where a root's parent is -1, or a sentence on why there is none. */
export interface Reading {
  readonly nodes: readonly ReadingNode[];
  readonly note?: string;
}

export interface ReadingNode {
  readonly label: string;
  readonly parent: number;
  readonly isWord: boolean;
  readonly standsOut: boolean;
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
  /** The same for a panel: the old version's, and the new one's. */
  readonly readings: readonly Reading[];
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
