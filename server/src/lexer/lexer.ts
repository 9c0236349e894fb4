import type { Span } from '../text/span';
import type { Pattern } from './pattern';

/** What any lexer dialect is lowered to. Rules and modes are known by their index. */
export interface Lexer {
  readonly rules: readonly Rule[];
  readonly modes: readonly Mode[];
  readonly startMode: number;
  readonly tieBreak: TieBreak;
}

/** Which rule gets a text that several match. */
export type TieBreak = 'first-rule' | 'narrowest-pattern';

export interface Rule {
  /** The kind of its tokens. */
  readonly name: string;
  /** Where diagnostics about the rule go. */
  readonly span: Span;
  readonly pattern: Pattern;
  /** Its pattern could not be read and matches nothing. Checks claim nothing that depends on it. */
  readonly broken?: boolean;
}

export interface Mode {
  readonly name: string;
  readonly span: Span;
  /** Ascending. */
  readonly rules: readonly number[];
  /** What happens after a token, by its rule (or `INVALID`, `INCOMPLETE`). */
  readonly operations: ReadonlyMap<number, ModeOperation>;
}

export type ModeOperation =
  | { readonly kind: 'jump'; readonly mode: number }
  /** A token of rule `popOn` pops the new frame, and its own operation is then passed over. */
  | { readonly kind: 'push'; readonly mode: number; readonly popOn: number }
  | { readonly kind: 'pop' };

export const NO_RULE = -1;
/** Stands for the rule of a run of characters that start no token. */
export const INVALID = -2;
/** Stands for the rule of a text that starts a token and reaches no match. */
export const INCOMPLETE = -3;

export const ERROR_KINDS: ReadonlyMap<string, number> = new Map([
  ['invalid', INVALID],
  ['incomplete', INCOMPLETE],
]);

export function kindName(lexer: Lexer, rule: number): string {
  if (rule >= 0) return lexer.rules[rule].name;
  return rule === INVALID ? 'invalid' : 'incomplete';
}
