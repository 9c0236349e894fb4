import type { CompiledAnalysis } from '../../analysis/analysis';
import type { Owner } from '../../collections/memo';
import type { GrammarEditor } from '../../dialects/grammar-editor';
import type { Intent } from '../../dialects/repair';
import type { Grammar, ProductionId } from '../../grammar/grammar';
import type { ConflictCause } from '../../grammar/lr/conflict-causes';
import type { RootCause } from '../../grammar/lr/root-causes';
import type { TextEdit } from '../../text/edit';
import { derivedTask } from '../../text/shared-task';
import type { Task } from '../../text/task';

/** A change that has not been tried yet. */
export interface Candidate {
  readonly title: string;
  readonly edits: readonly TextEdit[];
  /** By production of the edited grammar: the one that it comes from. Missing when they are the same. */
  readonly origins?: readonly ProductionId[];
  /** Missing when it changes precedence alone. */
  readonly intent?: Intent;
  /** Its title says that it turns a conflict into a syntax error. */
  readonly mayReject?: boolean;
  readonly place?: OperatorPlace;
}

/** One of the places for a new operator. The user chooses among them all, even where two have the same effect today. */
export interface OperatorPlace {
  readonly root: RootCause;
  /** The cause that best shows what this place means. */
  readonly example: ConflictCause | undefined;
  /** What the edited text would be lowered to. */
  grammar(): Grammar;
}

/** What it takes to write changes to one version of a grammar. It owns the results of trying them. */
export interface FixContext extends Owner, Pick<CompiledAnalysis, 'grammar' | 'tables'> {
  readonly analysis: CompiledAnalysis;
  readonly editor: GrammarEditor;
}

/** A grammar's context. It has none if its dialect cannot spell changes. */
export const getFixContext = derivedTask(function* (
  analysis: CompiledAnalysis,
): Task<FixContext | undefined> {
  yield;
  const { grammar, tables, lowered } = analysis;
  const editor = lowered.editor?.();
  return editor && { analysis, grammar, tables, editor, results: new Map() };
});
