import type { Diagnostic } from '../../text/diagnostic';
import type { TextEdit } from '../../text/edit';
import type { Failure } from '../../text/failure';
import type { SourceFile } from '../../text/source-file';

/** A change to one file that the editor can offer. */
export interface QuickFix {
  readonly kind: 'quickfix' | 'refactor.extract' | 'refactor.inline';
  /** "Declare '+' left-associative (conflicts 4 → 1)" */
  readonly title: string;
  /** What the parser does afterwards: "reads (e '+' e) '+' e". */
  readonly effect?: string;
  /** The parser then rejects some input that the grammar allows. */
  readonly losesInput?: boolean;
  readonly edits: readonly TextEdit[];
  /** The diagnostics that it answers. */
  readonly diagnostics: readonly Diagnostic[];
  /** The editor's "auto fix" command may apply it without showing a menu. */
  readonly isPreferred?: boolean;
  /** Why it cannot be done here. It then has no edits. */
  readonly failure?: Failure;
  /** The names of the tokens that it takes out of the grammar. */
  readonly removedTokens?: readonly string[];
  /** The file that it changes, if that is the partner of the one with the diagnostic. */
  readonly partner?: SourceFile;
}

export function refused(kind: QuickFix['kind'], title: string, reason: Failure): QuickFix {
  return { kind, title, failure: reason, edits: [], diagnostics: [] };
}

export function withConflictChange(title: string, before: number, after: number): string {
  return `${title} (conflicts ${before} → ${after})`;
}

/** The lexer would no longer compile. Its name for the token may have a prefix, such as `make_`. */
export function breaksLexer({ removedTokens = [] }: QuickFix, lexerText: string): boolean {
  return removedTokens.some((name) =>
    new RegExp(`(?<![A-Za-z\\d])${name.replace(/\W/g, '\\$&')}(?!\\w)`).test(lexerText),
  );
}

/** All that a menu of one line can show. */
export function menuText({ title, effect }: QuickFix): string {
  return effect ? `${title}: ${effect}` : title;
}
