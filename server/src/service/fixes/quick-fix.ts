import type { Diagnostic } from '../../text/diagnostic';
import type { TextEdit } from '../../text/edit';

/** A change to one file that the editor can offer. */
export interface QuickFix {
  readonly kind: 'quickfix' | 'refactor.extract' | 'refactor.inline';
  /** "Declare '+' left-associative (conflicts 4 → 1)" */
  readonly title: string;
  /** What the parser does afterwards: "reads (e '+' e) '+' e". */
  readonly reading?: string;
  readonly edits: readonly TextEdit[];
  /** The diagnostics that it answers. */
  readonly diagnostics: readonly Diagnostic[];
  /** The editor's "auto fix" command may apply it without showing a menu. */
  readonly isPreferred?: boolean;
  /** Why it cannot be done here. It then has no edits. */
  readonly refusal?: string;
}

export function withConflictChange(title: string, before: number, after: number): string {
  return `${title} (conflicts ${before} → ${after})`;
}

/** All that a menu of one line can show. */
export function menuText({ title, reading }: QuickFix): string {
  return reading ? `${title}: ${reading}` : title;
}
