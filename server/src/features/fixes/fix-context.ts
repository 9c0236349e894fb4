import { isCompiled, type CompiledAnalysis } from '../../analysis/analysis';
import type { Owner } from '../../collections/memo';
import type { GrammarEditor } from '../../dialects/grammar-editor';
import type { Grammar, ProductionId } from '../../grammar/grammar';
import type { Tables } from '../../grammar/lr/tables';
import type { TextEdit } from '../../text/edit';
import { derivedTask } from '../../text/shared-task';
import type { Task } from '../../text/task';
import { analyzeEdited } from './edited';

/** A change that has not been tried yet. */
export interface Candidate {
  readonly title: string;
  readonly edits: readonly TextEdit[];
  /** By production of the edited grammar: the one that it comes from. Missing when they are the same. */
  readonly origins?: readonly ProductionId[];
  /** Its title says that it turns a conflict into a syntax error. */
  readonly mayReject?: boolean;
}

/** Nothing if the dialect cannot spell changes. */
export const fixContextOf = derivedTask(function* (analysis: CompiledAnalysis) {
  yield;
  const editor = analysis.lowered.editor?.();
  return editor && new FixContext(analysis, editor);
});

/** What it takes to write changes to one version of a grammar, and to try them out. */
export class FixContext implements Owner {
  readonly results = new Map<unknown, unknown>();
  readonly grammar: Grammar;
  readonly tables: Tables;

  constructor(
    readonly analysis: CompiledAnalysis,
    readonly editor: GrammarEditor,
  ) {
    this.grammar = analysis.grammar;
    this.tables = analysis.tables;
  }

  /** Nothing if the edited text has no tables. */
  *compile(edits: readonly TextEdit[]): Task<CompiledAnalysis | undefined> {
    const edited = yield* analyzeEdited(this.analysis, edits);
    return isCompiled(edited) ? edited : undefined;
  }
}
