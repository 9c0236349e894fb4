import type { Span } from '../text/span';
import type { Action, OtherCode } from './action';
import { countUpTo } from './charset/charset';
import type { Pattern } from './pattern';
import type { LexerSource } from './source';

/** What any lexer dialect is lowered to. Rules and modes are known by their index. */
export interface Lexer {
  readonly rules: readonly Rule[];
  readonly modes: readonly Mode[];
  readonly startMode: number;
  readonly tieBreak: TieBreak;
  /** Patterns are over the bytes of UTF-8, not over code points. */
  readonly readsBytes?: boolean;
  /** The patterns were saved in Latin-1, so those bytes are Latin-1 instead. */
  readonly readsLatin1?: boolean;
  /** Present when patterns hold anchors or RE/flex's lookahead. Indent anchors measure with `tabSize`. */
  readonly anchors?: { readonly tabSize: number };
  /** The last rule of every mode. It takes one character that no other rule wants. */
  readonly defaultRule?: number;
  /** Present when rules have actions, which then say what `Mode.operations` would. */
  readonly otherCode?: OtherCode;
  /** Present with `otherCode`: the mode that each name means in code. Of a repeated name, the last. */
  readonly modesByName?: ReadonlyMap<string, number>;
  /** Present when the actions can be evaluated. */
  readonly source?: LexerSource;
  readonly indentation?: Indentation;
}

/** How lines and their indentation become tokens. The three rules match no text and are in no mode. */
export interface Indentation {
  readonly lineEnd: number;
  readonly indent: number;
  readonly dedent: number;
  /** By rule. A rule without a role, like an error token, is part of its line. */
  readonly roles: readonly (LineRole | undefined)[];
  readonly tabSize: number;
}

export type LineRole = 'line_break' | 'open' | 'close' | 'skip';

/** Which rule gets a text that several match. */
export type TieBreak = 'first-rule' | 'narrowest-pattern';

export interface Rule {
  /** The kind of its tokens, unless its action returns another. In Flex, the pattern as written. */
  readonly name: string;
  /** Where diagnostics about the rule go. */
  readonly span: Span;
  /** All that the rule must match, trailing context included. */
  readonly pattern: Pattern;
  /** The pattern could not be read and matches nothing. Checks claim nothing that depends on it. */
  readonly broken?: boolean;
  /** Of the rules that `narrowest-pattern` leaves, the highest wins. The default is 0. */
  readonly priority?: number;
  /** The rule matches only at the start of a line. */
  readonly needsLineStart?: boolean;
  readonly trailingContext?: TrailingContext;
  /** The rule may pass a text that it matches on to the next best rule, so it hides none. */
  readonly mayDecline?: boolean;
  /** The rule wins every tie, and its text is passed over without a trace. */
  readonly isIgnored?: boolean;
  /** A rule without an action whose tokens no parser sees, since a comment says so. */
  readonly isSkipped?: boolean;
  /** Names a construct that `pattern` follows only roughly. Checks claim nothing that depends on the rule. */
  readonly approximation?: string;
  readonly action?: Action;
}

/** The rule matches `head` and then `tail`, but its token ends where `cut` says. */
export interface TrailingContext {
  readonly head: Pattern;
  readonly tail: Pattern;
  readonly cut:
    | { readonly kind: 'head-length' | 'tail-length'; readonly length: number }
    /** After the longest start of the match that `head` matches, whether or not `tail` matches the rest. */
    | { readonly kind: 'longest-head' };
}

export interface Mode {
  readonly name: string;
  readonly span: Span;
  /** Indices into `Lexer.rules`, ascending. */
  readonly rules: readonly number[];
  /** What happens after a token, by its rule (or `INVALID`, `INCOMPLETE`). */
  readonly operations: ReadonlyMap<number, ModeOperation>;
  /** The rule whose action runs at the end of the input. It matches no text and is not among `rules`. */
  readonly endRule?: number;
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

/** Searches an ascending list, such as a mode's. */
export function holdsRule(rules: readonly number[], rule: number): boolean {
  return rules[countUpTo(rules, rule) - 1] === rule;
}

/** The rules whose tokens come from indentation, and not from a pattern. */
export function indentationRules({ indentation }: Lexer): number[] {
  return indentation ? [indentation.lineEnd, indentation.indent, indentation.dedent] : [];
}

export function kindName(lexer: Lexer, rule: number): string {
  if (rule >= 0) return lexer.rules[rule].name;
  return rule === INVALID ? 'invalid' : 'incomplete';
}
