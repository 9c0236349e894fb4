export type Severity = 'error' | 'warning' | 'info' | 'hint';

interface CodeInfo {
  /** The usual severity. A dialect whose generator fails on the fault raises it to `error`. */
  readonly severity: Severity;
  /** The marked text has no effect, so editors fade it. */
  readonly fades?: boolean;
}

const CODES = {
  // Any kind of file
  'syntax-error': { severity: 'error' },
  'undefined-symbol': { severity: 'error' },
  'duplicate-definition': { severity: 'error' },
  'invalid-declaration': { severity: 'error' },
  deprecated: { severity: 'hint' },
  'unknown-dialect': { severity: 'info' },
  'preprocessed-file': { severity: 'info' },
  'preprocess-failed': { severity: 'error' },
  'file-encoding': { severity: 'warning' },
  'limit-exceeded': { severity: 'warning' },
  'invalid-settings': { severity: 'warning' },
  'unknown-flag': { severity: 'info' },
  'internal-error': { severity: 'warning' },
  // Grammars
  'shift-reduce-conflict': { severity: 'warning' },
  'reduce-reduce-conflict': { severity: 'warning' },
  'shift-shift-conflict': { severity: 'warning' },
  'expect-mismatch': { severity: 'error' },
  'unused-token': { severity: 'warning', fades: true },
  'useless-nonterminal': { severity: 'warning', fades: true },
  'useless-rule': { severity: 'warning', fades: true },
  'useless-precedence': { severity: 'hint' },
  'empty-language': { severity: 'error' },
  'invalid-reference': { severity: 'error' },
  'untyped-value': { severity: 'error' },
  'unset-value': { severity: 'warning' },
  'unused-value': { severity: 'warning' },
  'type-clash': { severity: 'warning' },
  'ignored-declaration': { severity: 'warning' },
  'not-portable': { severity: 'info' },
  'not-posix': { severity: 'warning' },
  'needs-newer-version': { severity: 'warning' },
  'empty-rule': { severity: 'hint' },
  'useless-associativity': { severity: 'hint' },
  'dangling-alias': { severity: 'warning' },
  // Lexers
  'ambiguous-tokens': { severity: 'error' },
  'unreachable-token': { severity: 'warning', fades: true },
  'unreachable-mode': { severity: 'warning', fades: true },
  'matches-empty': { severity: 'error' },
  'recursive-pattern': { severity: 'error' },
  'wrong-arguments': { severity: 'error' },
  'not-a-set': { severity: 'error' },
  'not-a-range': { severity: 'warning' },
  'ineffective-transition': { severity: 'warning' },
  'unencodable-set': { severity: 'error' },
  'unused-definition': { severity: 'hint', fades: true },
  'default-rule': { severity: 'hint' },
  'ambiguous-range': { severity: 'warning' },
  'dangerous-context': { severity: 'warning' },
  'missing-option': { severity: 'warning' },
  'inexact-pattern': { severity: 'info' },
  'invalid-annotation': { severity: 'warning' },
  // Faults between a lexer and its grammar. No generator sees both, so none is an error.
  'token-never-produced': { severity: 'warning' },
  'token-not-in-grammar': { severity: 'warning' },
  'partner-not-found': { severity: 'warning' },
  // Mistakes that the generators let through.
  'unset-token-value': { severity: 'warning' },
  'wrong-value-member': { severity: 'warning' },
  'uncopied-text': { severity: 'warning' },
  'missing-return': { severity: 'warning' },
  'unknown-token-code': { severity: 'warning' },
  'missing-destructor': { severity: 'warning' },
  'overrun-closer': { severity: 'warning' },
  'quoted-pattern': { severity: 'warning' },
  'unreachable-alternative': { severity: 'warning', fades: true },
  'missing-eof-rule': { severity: 'warning' },
  'endless-input-loop': { severity: 'warning' },
  'merged-tokens': { severity: 'warning' },
  'prefix-precedence': { severity: 'info' },
  'unusual-precedence': { severity: 'info' },
  // Faults in `@recover.` comments. No generator reads those, so none is an error.
  'unknown-recover-annotation': { severity: 'warning' },
  'misplaced-recover-annotation': { severity: 'warning' },
  'invalid-recover-annotation': { severity: 'warning' },
  // What generating a TextMate grammar finds. Only an error keeps the command from writing it.
  'textmate-colourless': { severity: 'error' },
  'textmate-start': { severity: 'warning' },
  'textmate-keywords': { severity: 'warning' },
  'textmate-differs': { severity: 'warning' },
  'textmate-final-newline': { severity: 'info' },
  'textmate-deferred-jump': { severity: 'info' },
  'invalid-scope': { severity: 'warning' },
} satisfies Record<string, CodeInfo>;

export type DiagnosticCode = keyof typeof CODES;
export const DIAGNOSTIC_CODES: Readonly<Record<DiagnosticCode, CodeInfo>> = CODES;
