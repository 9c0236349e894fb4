import { diagnostic, type Diagnostic, type Severity } from '../../text/diagnostic';
import { counted } from '../../text/wording';
import type { ConflictCounts } from '../grammar-editor';
import type { ConflictJudgement } from '../lowered';
import type { Expectation } from './syntax';

interface Terms {
  /** As the dialect spells it. */
  readonly keyword: string;
  /** Of a wrong count. */
  readonly severity: Severity;
  readonly allowsReduceReduce?: boolean;
}

/** Holds the conflicts against the number of shift/reduce conflicts that the file expects. */
export function judgeExpectation(
  expectation: Expectation | undefined,
  { shiftReduce, reduceReduce }: ConflictCounts,
  { keyword, severity, allowsReduceReduce }: Terms,
): ConflictJudgement {
  if (!expectation) return { diagnostics: [], severityOf: () => 'warning' };
  const expected = Number(expectation.count.text);
  const diagnostics: Diagnostic[] = [];
  const mismatch = (found: number, kind: string, says: string) => {
    const message = `The grammar has ${counted(found, `${kind} conflict`)}, but ${keyword} ${says}.`;
    diagnostics.push(diagnostic('expect-mismatch', expectation, message, { severity }));
  };
  if (shiftReduce !== expected) mismatch(shiftReduce, 'shift/reduce', `says ${expected}`);
  if (reduceReduce > 0 && !allowsReduceReduce) mismatch(reduceReduce, 'reduce/reduce', 'allows none');
  return {
    diagnostics,
    surplus: new Map(shiftReduce === expected ? [] : [['shift-reduce', shiftReduce - expected]]),
    severityOf: ({ kind }) => (kind === 'shift-reduce' && shiftReduce === expected ? 'hint' : 'warning'),
  };
}
