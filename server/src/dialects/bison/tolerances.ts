import type { Severity } from '../../text/diagnostic';
import type { Flavor, Reading } from './syntax';

/** Faults that one Yacc fails on, and another lets pass. */
const VIOLATIONS = [
  'repeated-type',
  /** The same type again, in a declaration of tokens. */
  'repeated-token-type',
  'second-type',
  'second-precedence',
  'second-code',
  'second-modifier',
  'number-clash',
  'undefined-symbol',
  'out-of-range',
  /** A rule without an action gives its symbol no value of the right type. */
  'default-action',
] as const;
export type Violation = (typeof VIOLATIONS)[number];

const TOLERATED: Readonly<Record<Flavor, readonly Violation[]>> = {
  bison: ['default-action'],
  goyacc: ['repeated-type', 'second-modifier', 'number-clash'],
  byacc: VIOLATIONS,
};

/** A goyacc that the user did not name may be a fork. */
const TOLERATED_BY_FORKS: readonly Violation[] = ['repeated-token-type', 'default-action'];

export function severityIn({ flavor, isStrict }: Reading, violation: Violation): Severity {
  const mayBeFork = flavor === 'goyacc' && !isStrict;
  const passes =
    TOLERATED[flavor].includes(violation) || (mayBeFork && TOLERATED_BY_FORKS.includes(violation));
  return passes ? 'warning' : 'error';
}
