import type { CodeInfo } from './severity';

/** Codes that any kind of file can get. */
export const COMMON_CODES = {
  'syntax-error': { severity: 'error' },
  'undefined-symbol': { severity: 'error' },
  'duplicate-definition': { severity: 'error' },
  'invalid-declaration': { severity: 'error' },
  deprecated: { severity: 'hint' },
  'unknown-dialect': { severity: 'info' },
  'file-encoding': { severity: 'info' },
  'limit-exceeded': { severity: 'warning' },
  'invalid-settings': { severity: 'warning' },
  'internal-error': { severity: 'warning' },
} satisfies Record<string, CodeInfo>;
