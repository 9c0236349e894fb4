import type { CodeInfo } from './severity';

export const LEXER_CODES = {
  'ambiguous-tokens': { severity: 'error' },
  'unreachable-token': { severity: 'warning', fades: true },
  'unreachable-mode': { severity: 'warning', fades: true },
  'matches-empty': { severity: 'error' },
  'not-a-range': { severity: 'warning' },
  'ineffective-transition': { severity: 'warning' },
  'unencodable-set': { severity: 'error' },
} satisfies Record<string, CodeInfo>;
