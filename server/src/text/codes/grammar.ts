import type { CodeInfo } from './severity';

export const GRAMMAR_CODES = {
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
} satisfies Record<string, CodeInfo>;
