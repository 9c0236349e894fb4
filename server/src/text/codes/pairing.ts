import type { CodeInfo } from './severity';

/** Faults between a lexer and its grammar. No generator sees both, so none is an error. */
export const PAIRING_CODES = {
  'token-never-produced': { severity: 'warning' },
  'token-not-in-grammar': { severity: 'warning' },
  'partner-not-found': { severity: 'warning' },
} satisfies Record<string, CodeInfo>;
