import { hasErrors, reportInto, type Report } from '../../text/diagnostic';
import type { Limits } from '../../text/limits';
import { SharedTask } from '../../text/shared-task';
import type { Tree } from '../dialect';
import type { LoweredGrammar } from '../lowered';
import { indexModel, type Vocabulary } from './editing-index';
import { precedenceEditor, type Spelling } from './editor';
import { buildModel, lowerModel, type Lowering, type Model, type ModelRules } from './model';
import type { GrammarFile } from './syntax';

/** What one parsed file means to its generator, and how that spells and edits it. */
export interface Semantics extends ModelRules, Lowering {
  readonly spelling: Spelling;
  readonly vocabulary: Vocabulary;
  /** Reports the faults that leave the rules in doubt. */
  checkSymbols(model: Model, report: Report): void;
  /** Reports the others. */
  checkCode?(model: Model, report: Report): void;
  conflicts(model: Model): Pick<LoweredGrammar, 'judgeConflicts' | 'count'>;
}

export function treeOf(file: GrammarFile, semantics: Semantics, limits: Limits): Tree {
  const shared = new SharedTask(() => buildModel(file, semantics, limits));
  return {
    *lower() {
      const model = yield* shared.run();
      yield;
      // After a syntax error, anything else could be an echo of it.
      const isRead = file.errors.length === 0;
      const diagnostics = [...(isRead ? model.diagnostics : file.errors)];
      if (isRead) semantics.checkSymbols(model, reportInto(diagnostics));
      const isSound = !hasErrors(diagnostics);
      if (isSound) semantics.checkCode?.(model, reportInto(diagnostics));
      yield;
      return {
        kind: 'grammar',
        diagnostics,
        isSound,
        fatalFaults: [],
        tokenPrefix: '',
        ...lowerModel(model, semantics),
        ...semantics.conflicts(model),
        editor: () => precedenceEditor(model, semantics.spelling),
      };
    },
    *index() {
      return indexModel(yield* shared.run(), semantics.templates, semantics.vocabulary);
    },
  };
}
