import type { Word } from '../../dialects/editing';
import type { Span } from '../../text/span';

export interface CompletionItem {
  readonly label: string;
  readonly kind: Word['kind'] | 'snippet';
  readonly detail?: string;
  /** With tab stops, in the syntax of TextMate's snippets. Without this, the label is inserted. */
  readonly snippet?: string;
  /** It starts a whole file. */
  readonly isTemplate?: boolean;
}

export interface Completions {
  /** The word that an item replaces. It holds the cursor. */
  readonly span: Span;
  readonly items: readonly CompletionItem[];
}
