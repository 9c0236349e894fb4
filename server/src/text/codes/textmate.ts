import type { CodeInfo } from './severity';

/** What generating a TextMate grammar finds. The grammar is written all the same, so none is an error. */
export const TEXTMATE_CODES = {
  'textmate-differs': { severity: 'warning' },
  'textmate-final-newline': { severity: 'info' },
  'textmate-deferred-jump': { severity: 'info' },
  'invalid-scope': { severity: 'warning' },
} satisfies Record<string, CodeInfo>;
