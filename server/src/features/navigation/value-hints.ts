import { spansIn } from '../../text/sorted-spans';
import type { Span } from '../../text/span';
import type { Source } from '../../workspace/sources';

export interface ValueHint {
  /** The end of the `$N`. */
  readonly offset: number;
  readonly text: string;
}

/** Names what each `$N` and `@N` in the range stands for. */
export function valueHints({ index }: Source, range: Span): ValueHint[] {
  return spansIn(index.values, range).flatMap(({ end, isNumbered, label, symbol }) =>
    isNumbered ? { offset: end, text: label ?? symbol ?? '{…}' } : [],
  );
}
