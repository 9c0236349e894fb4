import type { Severity } from '../../text/diagnostic';
import type { Flavor } from './syntax';

/** Faults that Bison fails on, and another Yacc may let pass. */
const VIOLATIONS = [
  'repeated-type',
  'second-type',
  'second-precedence',
  'second-code',
  'second-modifier',
  'number-clash',
  'undefined-symbol',
  'out-of-range',
] as const;
export type Violation = (typeof VIOLATIONS)[number];

const TOLERATED: Readonly<Record<Flavor, readonly Violation[]>> = {
  bison: [],
  goyacc: ['repeated-type', 'second-modifier', 'number-clash'],
  byacc: VIOLATIONS,
};

export function severityIn(flavor: Flavor, violation: Violation): Severity {
  return TOLERATED[flavor].includes(violation) ? 'warning' : 'error';
}
