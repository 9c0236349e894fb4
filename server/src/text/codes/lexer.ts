import type { CodeInfo } from './severity';

export const LEXER_CODES = {
  'ambiguous-tokens': { severity: 'error' },
  'unreachable-token': { severity: 'warning', fades: true },
  'unreachable-mode': { severity: 'warning', fades: true },
  'matches-empty': { severity: 'error' },
} satisfies Record<string, CodeInfo>;
