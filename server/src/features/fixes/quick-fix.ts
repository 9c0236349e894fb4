import type { Diagnostic } from '../../text/diagnostic';
import type { TextEdit } from '../../text/edit';
import type { Failure } from '../../text/failure';

/** A change to one file that the editor can offer. */
export interface QuickFix {
  readonly kind: 'quickfix' | 'refactor.extract' | 'refactor.inline';
  /** "Declare '+' left-associative (conflicts 4 → 1)" */
  readonly title: string;
  /** What the parser does afterwards: "reads (e '+' e) '+' e". */
  readonly effect?: string;
  readonly edits: readonly TextEdit[];
  /** The diagnostics that it answers. */
  readonly diagnostics: readonly Diagnostic[];
  /** The editor's "auto fix" command may apply it without showing a menu. */
  readonly isPreferred?: boolean;
  /** Why it cannot be done here. It then has no edits. */
  readonly failure?: Failure;
  /** The name of the token whose declaration it removes. */
  readonly removedToken?: string;
}

export function refused(kind: QuickFix['kind'], title: string, reason: Failure): QuickFix {
  return { kind, title, failure: reason, edits: [], diagnostics: [] };
}

export function withConflictChange(title: string, before: number, after: number): string {
  return `${title} (conflicts ${before} → ${after})`;
}

/** The lexer would no longer compile. Its name for the token may have a prefix, such as `make_`. */
export function breaksLexer({ removedToken }: QuickFix, lexerText: string): boolean {
  const ending = removedToken && new RegExp(`(?<![A-Za-z\\d])${removedToken.replace(/\W/g, '\\$&')}(?!\\w)`);
  return Boolean(ending && ending.test(lexerText));
}

/** All that a menu of one line can show. */
export function menuText({ title, effect }: QuickFix): string {
  return effect ? `${title}: ${effect}` : title;
}
