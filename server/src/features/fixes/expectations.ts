import type { CompiledAnalysis } from '../../analysis/analysis';
import type { ConflictCounts } from '../../dialects/grammar-editor';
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
  const ofRules = (editor.ruleExpectations ?? []).flatMap(
    ({ production: own, rivals, count: declared, span }) => {
      const production = origins?.indexOf(own) ?? own;
      const before = rivalCount(analysis.tables, own, rivals);
      const count = inStep(declared, before, rivalCount(edited.tables, production, rivals));
      return count === undefined ? [] : replacement(span, String(count));
    },
  );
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
  for (const { production, rivals, count: declared, span, directive } of editor.ruleExpectations ?? []) {
    const count = rivalCount(analysis.tables, production, rivals);
    if (count === declared) continue;
    edits.push(replacement(span, String(count)));
    parts.push(`${directive} ${count} on its rule`);
  }
  return edits.length > 0 ? { title: `Declare ${listed(parts, 3)}`, edits } : undefined;
}
