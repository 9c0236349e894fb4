export type Severity = 'error' | 'warning' | 'info' | 'hint';

export interface CodeInfo {
  /** The usual severity. A dialect whose generator fails on the fault raises it to `error`. */
  readonly severity: Severity;
  /** The marked text has no effect, so editors fade it. */
  readonly fades?: boolean;
}
