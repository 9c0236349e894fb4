import type { CompiledAnalysis } from '../../analysis/analysis';
import type { ConflictCounts, RuleExpectation } from '../../dialects/grammar-editor';
import type { ProductionId } from '../../grammar/grammar';
import { rivalCount } from '../../grammar/lr/tables';
import { replacement, type TextEdit } from '../../text/edit';
import { listed } from '../../text/wording';
import type { Candidate, FixContext } from './fix-context';

/** A count that was right stays right. One that was wrong is never raised, which would accept conflicts unasked. */
export function expectationsInStep(
  { editor, analysis }: FixContext,
  edited: CompiledAnalysis,
  origins: readonly ProductionId[] | undefined,
): TextEdit[] {
  const inStep = (declared: number | undefined, before: number, after: number) =>
    declared !== undefined && declared !== after && (declared === before || declared > after)
      ? after
      : undefined;
  const ofFile = (kind: keyof ConflictCounts) =>
    inStep(editor.expected?.[kind], analysis.stats[kind] ?? 0, edited.stats[kind] ?? 0);
  const ofRules = (editor.ruleExpectations ?? []).flatMap((expectation) => {
    const production = origins?.indexOf(expectation.production) ?? expectation.production;
    const count = inStep(
      expectation.count,
      actualCount(analysis, expectation),
      actualCount(edited, { ...expectation, production }),
    );
    return count === undefined ? [] : replacement(expectation.span, String(count));
  });
  const change = editor.expect?.({
    shiftReduce: ofFile('shiftReduce'),
    reduceReduce: ofFile('reduceReduce'),
  });
  return [...(change?.edits ?? []), ...ofRules];
}

/** Declares the conflicts that there are. Nothing if the file already does, or cannot. */
export function trueExpectations({ editor, analysis }: FixContext): Candidate | undefined {
  const ifWrong = (kind: keyof ConflictCounts) =>
    analysis.stats[kind] === (editor.expected?.[kind] ?? 0) ? undefined : analysis.stats[kind];
  const change = editor.expect?.({
    shiftReduce: ifWrong('shiftReduce'),
    reduceReduce: ifWrong('reduceReduce'),
  });
  const edits = [...(change?.edits ?? [])];
  const parts = change?.spelling ? [change.spelling] : [];
  for (const expectation of editor.ruleExpectations ?? []) {
    const count = actualCount(analysis, expectation);
    if (count === expectation.count) continue;
    edits.push(replacement(expectation.span, String(count)));
    parts.push(`${expectation.directive} ${count} on its rule`);
  }
  return edits.length > 0 ? { title: `Declare ${listed(parts, 3)}`, edits } : undefined;
}

function actualCount({ tables }: CompiledAnalysis, { production, rivals }: RuleExpectation): number {
  return rivalCount(tables, production, rivals);
}
