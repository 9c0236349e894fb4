import type { CodeInfo } from './severity';

export const LEXER_CODES = {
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
  'unused-definition': { severity: 'warning', fades: true },
  'default-rule': { severity: 'hint' },
  'ambiguous-range': { severity: 'warning' },
  'missing-option': { severity: 'warning' },
  'inexact-pattern': { severity: 'info' },
  'invalid-annotation': { severity: 'warning' },
} satisfies Record<string, CodeInfo>;
