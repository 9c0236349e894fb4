import type { Owner } from '../collections/memo';
import { detectDialect } from '../dialects/detect';
import { isDialect, type Dialect, type Tree } from '../dialects/dialect';
import { EMPTY_INDEX, type EditingIndex } from '../dialects/editing';
import { parseSource } from '../dialects/preprocessing/parse-source';
import { allDfas, compileLexer } from '../lexer/compile';
import { diagnostic, inFileOrder, type Diagnostic } from '../text/diagnostic';
import { DEFAULT_LIMITS, isOutOfMemory, LimitExceeded, limitMessage, type Limits } from '../text/limits';
import { SharedTask } from '../text/shared-task';
import { sourceFile, type SourceFile } from '../text/source-file';
import { FILE_START } from '../text/span';
import type { Task } from '../text/task';
import {
  isCompiled,
  type Analysis,
  type AnalysisOptions,
  type UnknownAnalysis,
  type Version,
} from './analysis';
import { buildTables, grammarModel } from './grammar-analysis';

/** `previous` is another version of the file under the same options. What still holds of it is not built again. */
export function createVersion(file: SourceFile, options: AnalysisOptions = {}, previous?: Version): Version {
  return new MemoizedVersion(file, options, previous instanceof MemoizedVersion ? previous : undefined);
}

/** The dialect that a version would have, or the one message that says why there is none. */
function dialectOf(
  file: SourceFile,
  { dialect, limits = DEFAULT_LIMITS }: AnalysisOptions,
): Dialect | Diagnostic {
  if (file.text.length > limits.fileCharacters)
    return tooLarge(new LimitExceeded('fileCharacters', limits.fileCharacters));
  return dialect ?? detectDialect(file);
}

class MemoizedVersion implements Version {
  readonly results = new Map<unknown, unknown>();
  readonly limits: Limits;
  readonly lineage: Owner;
  readonly dialect: Dialect | Diagnostic;
  private readonly tasks = {
    tree: new SharedTask(() => this.parse()),
    index: new SharedTask(() => this.buildIndex()),
    model: new SharedTask(() => this.guard(this.buildModel())),
    analysis: new SharedTask(() => this.guard(this.buildAnalysis())),
  };
  /** Each goes when this version has its own, so that no chain of old versions stays alive. */
  private previousTree: Tree | undefined;
  private previousCompiled: Analysis | undefined;

  constructor(
    readonly file: SourceFile,
    readonly options: AnalysisOptions,
    previous: MemoizedVersion | undefined,
  ) {
    this.limits = options.limits ?? DEFAULT_LIMITS;
    this.dialect = dialectOf(file, options);
    this.lineage = previous?.lineage ?? { results: new Map() };
    this.previousTree = previous?.tasks.tree.result ?? previous?.previousTree;
    this.previousCompiled = previous?.lastCompiled;
  }

  get lastCompiled(): Analysis | undefined {
    const own = this.tasks.analysis.result ?? this.tasks.model.result;
    return own && hasAutomata(own) ? own : this.previousCompiled;
  }

  tree = () => this.tasks.tree.run();
  index = () => this.tasks.index.run();
  model = () => this.tasks.model.run();
  analysis = () => this.tasks.analysis.run();

  withText(text: string): Version {
    const { file, options, dialect } = this;
    const pinned = isDialect(dialect) ? { ...options, dialect } : options;
    return new MemoizedVersion(sourceFile(file.path, text, file.saved), pinned, this);
  }

  private *parse(): Task<Tree> {
    const { file, dialect, limits } = this;
    if (!isDialect(dialect)) throw new Error(dialect.message);
    const options = { ...this.options, limits, defines: this.options.defines ?? [] };
    const tree = yield* options.isPreprocessed
      ? dialect.parse(file, options, this.previousTree)
      : parseSource(dialect, file, options, this.previousTree);
    this.previousTree = undefined;
    return tree;
  }

  private *buildIndex(): Task<EditingIndex> {
    try {
      return isDialect(this.dialect) ? yield* (yield* this.tree()).index() : EMPTY_INDEX;
    } catch (error) {
      if (error instanceof LimitExceeded) return EMPTY_INDEX;
      throw error;
    }
  }

  private *buildModel(): Task<Analysis> {
    const { dialect, file, limits } = this;
    if (!isDialect(dialect)) return this.unknown(dialect);
    const tree = yield* this.tree();
    if (tree.unchecked) return this.unknown(tree.unchecked, dialect);
    const lowered = yield* tree.lower();
    const previous = this.previousCompiled?.dialect === dialect ? this.previousCompiled : undefined;
    const own = { version: this, file, limits, results: new Map() };
    yield;
    if (dialect.kind === 'grammar' && lowered.kind === 'grammar') {
      return {
        ...own,
        dialect,
        ...grammarModel(this, lowered, previous?.kind === 'grammar' ? previous.shape : undefined),
      };
    }
    if (dialect.kind !== 'lexer' || lowered.kind !== 'lexer')
      throw new Error(`${dialect.name} gave a ${lowered.kind}.`);
    const compiled = yield* compileLexer(
      lowered.lexer,
      limits,
      previous?.kind === 'lexer' ? previous.compiled : undefined,
    );
    yield;
    const { diagnostics, isRunnable } = yield* lowered.check(compiled);
    const dfas = isRunnable ? allDfas(compiled) : undefined;
    const stats = dfas ? { states: dfas.reduce((sum, { stateCount }) => sum + stateCount, 0) } : {};
    return {
      ...own,
      kind: 'lexer',
      dialect,
      lowered,
      compiled,
      dfas,
      stats,
      diagnostics: inFileOrder(diagnostics),
    };
  }

  private *buildAnalysis(): Task<Analysis> {
    const model = yield* this.model();
    if (model.kind !== 'grammar') return model;
    // A caller that needs only the model goes first.
    yield;
    const previous = this.previousCompiled;
    return yield* buildTables(model, previous?.kind === 'grammar' ? previous.tables : undefined);
  }

  private *guard(task: Task<Analysis>): Task<Analysis> {
    try {
      const analysis = yield* task;
      if (hasAutomata(analysis)) this.previousCompiled = undefined;
      return analysis;
    } catch (error) {
      if (error instanceof LimitExceeded) return this.unknown(tooLarge(error));
      const cause = error instanceof Error ? error.message : String(error);
      const message = isOutOfMemory(error)
        ? 'Legwork ran out of memory on this file, so it was not checked.'
        : `Legwork failed on this file, which is a bug in Legwork: ${cause}`;
      const dialect = isDialect(this.dialect) ? this.dialect : undefined;
      return this.unknown(diagnostic('internal-error', FILE_START, message), dialect);
    }
  }

  private unknown(why: Diagnostic, dialect?: Dialect): UnknownAnalysis {
    const { file, limits } = this;
    return {
      kind: 'unknown',
      version: this,
      file,
      limits,
      dialect,
      diagnostics: [why],
      stats: {},
      results: new Map(),
    };
  }
}

/** A half-typed grammar has none. */
function hasAutomata(analysis: Analysis): boolean {
  return analysis.kind === 'lexer' || isCompiled(analysis);
}

const COUNTED: Partial<Record<keyof Limits, string>> = {
  fileCharacters: 'characters',
  fileWords: 'words, or too long a line,',
  grammarSymbols: 'symbols',
  lexerEntries: 'rules, definitions or modes',
  expansionSteps: 'large sets',
};

export function tooLarge({ limit, value }: LimitExceeded): Diagnostic {
  const sentence = `This file has too many ${COUNTED[limit] ?? 'rules'} to be checked.`;
  return diagnostic('limit-exceeded', FILE_START, limitMessage(sentence, limit, value));
}
