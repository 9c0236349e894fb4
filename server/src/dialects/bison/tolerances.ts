import type { Severity } from '../../text/diagnostic';
import type { Flavor } from './syntax';

/** Faults that Bison fails on, and another Yacc may let pass. */
export type Violation =
  | 'repeated-type'
  | 'second-type'
  | 'second-precedence'
  | 'second-code'
  | 'second-modifier'
  | 'number-clash'
  | 'undefined-symbol'
  | 'out-of-range';

const TOLERATED: Readonly<Record<Flavor, readonly Violation[]>> = {
  bison: [],
  goyacc: ['repeated-type', 'second-modifier', 'number-clash'],
  byacc: [
    'repeated-type',
    'second-type',
    'second-precedence',
    'second-code',
    'second-modifier',
    'number-clash',
    'undefined-symbol',
    'out-of-range',
  ],
};

export function severityIn(flavor: Flavor, violation: Violation): Severity {
  return TOLERATED[flavor].includes(violation) ? 'warning' : 'error';
}
