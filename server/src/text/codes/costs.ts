import type { CodeInfo } from './severity';

/** Faults in `@recover.` comments. No generator reads those, so none is an error. */
export const COST_CODES = {
  'unknown-recover-annotation': { severity: 'warning' },
  'misplaced-recover-annotation': { severity: 'warning' },
  'invalid-recover-annotation': { severity: 'warning' },
} satisfies Record<string, CodeInfo>;
