import { remembered } from '../../collections/memo';
import { BisonEditor } from '../../dialects/bison/edits/bison-editor';
import type { GrammarEditor } from '../../dialects/grammar-editor';
import { LemonEditor } from '../../dialects/lemon/edits/lemon-editor';
import { LEMON_FLAVORS } from '../../dialects/lemon/flavor';
import type { Grammar, ProductionId } from '../../grammar/grammar';
import type { Tables } from '../../grammar/lr/tables';
import type { TextEdit } from '../../text/edit';
import type { Task } from '../../text/task';
import type { AnalysisOptions } from '../../analysis/analysis';
import { isCompiled, type CompiledAnalysis } from '../../analysis/compiled-analysis';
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

const workshops = new WeakMap<CompiledAnalysis, Workshop>();

/** One for each version. `options` are those that `analysis` was made with. */
export function* workshopOf(analysis: CompiledAnalysis, options: AnalysisOptions): Task<Workshop> {
  if (!workshops.has(analysis)) yield;
  return remembered(workshops, analysis, () => new Workshop(analysis, options));
}

/** What it takes to write changes to one version of a grammar, and to try them out. */
export class Workshop {
  readonly grammar: Grammar;
  readonly tables: Tables;
  readonly editor: GrammarEditor;

  constructor(
    readonly analysis: CompiledAnalysis,
    private readonly options: AnalysisOptions,
  ) {
    this.grammar = analysis.grammar;
    this.tables = analysis.tables;
    const { text } = analysis.file;
    const flavor = LEMON_FLAVORS.find((name) => name === analysis.dialect);
    this.editor = flavor ? new LemonEditor(text, flavor, options.defines ?? []) : new BisonEditor(text);
  }

  /** Nothing if the edited text has no tables. */
  *compile(edits: readonly TextEdit[]): Task<CompiledAnalysis | undefined> {
    const edited = yield* analyzeEdited(this.analysis, edits, this.options);
    return isCompiled(edited) ? edited : undefined;
  }
}
