import { detectDialect } from '../dialects/detect';
import { isLexerDialect, type DialectName } from '../dialects/dialect-name';
import { diagnostic, type Diagnostic } from '../text/diagnostic';
import { DEFAULT_LIMITS, isOutOfMemory, LimitExceeded, limitMessage, type Limits } from '../text/limits';
import { FILE_START } from '../text/span';
import { runToEnd, type Task } from '../text/task';
import { readingGrammar, type GrammarAnalysis, type GrammarOptions } from './grammar-analysis';
import { analyzeLexer, type LexerAnalysis } from './lexer-analysis';
import type { SourceFile } from '../text/source-file';
import { StagedAnalysis, type FirstStage } from './staged-analysis';

export { LR_TYPES, type LrType } from '../grammar/grammar';
export { DIALECT_NAMES, type DialectName } from '../dialects/dialect-name';

/** A file that Legwork cannot read as a grammar or a lexer. Its one diagnostic says why. */
export interface UnknownAnalysis {
  readonly kind: 'unknown';
  readonly dialect: DialectName | 'unknown';
  readonly file: SourceFile;
  readonly diagnostics: readonly Diagnostic[];
}

/** All that is known of one version of a file. Diagnostics are in file order. */
export type Analysis = GrammarAnalysis | LexerAnalysis | UnknownAnalysis;

export interface AnalysisOptions extends GrammarOptions {
  /** Overrides detection. */
  readonly dialect?: DialectName;
  readonly limits?: Limits;
  /** Another version of the file, analysed with the same options. What still holds of it is not built again. */
  readonly earlier?: Analysis;
  /** Gives the text of a file that RE/flex's `%include` names. The path is already joined to the lexer's folder. */
  readonly readFile?: (path: string) => string | undefined;
}

/** Never throws: a fault in Legwork itself comes back as an `internal-error` diagnostic. */
export function analyze(file: SourceFile, options: AnalysisOptions = {}): Analysis {
  return runToEnd(startAnalysis(file, options).completing());
}

/** Does nothing yet. The file is read when that is first needed, and a grammar's tables are built after that. */
export function startAnalysis(file: SourceFile, options: AnalysisOptions = {}): StagedAnalysis {
  return new StagedAnalysis(reading(file, options));
}

function* reading(file: SourceFile, options: AnalysisOptions): Task<FirstStage> {
  const { readFile, limits = DEFAULT_LIMITS } = options;
  if (file.text.length > limits.fileCharacters)
    return { early: tooLarge(file, new LimitExceeded('fileCharacters', limits.fileCharacters)) };
  const dialect = options.dialect ?? detectDialect(file.path, file.text);
  if (typeof dialect !== 'string')
    return { early: { kind: 'unknown', dialect: 'unknown', file, diagnostics: [dialect] } };
  const earlier = options.earlier?.dialect === dialect ? options.earlier : undefined;
  try {
    if (isLexerDialect(dialect)) {
      return {
        early: analyzeLexer(file, dialect, limits, {
          readFile,
          earlier: earlier?.kind === 'lexer' ? earlier : undefined,
        }),
      };
    }
    const { early, rest } = yield* readingGrammar(
      file,
      dialect,
      limits,
      options,
      earlier?.kind === 'grammar' ? earlier : undefined,
    );
    return { early, rest: rest && guarded(rest, file, dialect) };
  } catch (error) {
    return { early: error instanceof LimitExceeded ? tooLarge(file, error) : failure(error, file, dialect) };
  }
}

function* guarded(task: Task<Analysis>, file: SourceFile, dialect: DialectName): Task<Analysis> {
  try {
    // Whoever needs only the first stage stops here.
    yield;
    return yield* task;
  } catch (error) {
    return failure(error, file, dialect);
  }
}

const COUNTED: Partial<Record<keyof Limits, string>> = {
  fileCharacters: 'characters',
  fileWords: 'words, or too long a line,',
  grammarSymbols: 'symbols',
  lexerEntries: 'rules, definitions or modes',
  expansionSteps: 'large sets',
};

function tooLarge(file: SourceFile, { limit, value }: LimitExceeded): UnknownAnalysis {
  const things = COUNTED[limit] ?? 'rules';
  const message = limitMessage(`This file has too many ${things} to be checked.`, limit, value);
  return {
    kind: 'unknown',
    dialect: 'unknown',
    file,
    diagnostics: [diagnostic('limit-exceeded', FILE_START, message)],
  };
}

function failure(error: unknown, file: SourceFile, dialect: DialectName): UnknownAnalysis {
  const cause = error instanceof Error ? error.message : String(error);
  const message = isOutOfMemory(error)
    ? 'Legwork ran out of memory on this file, so it was not checked.'
    : `Legwork failed on this file, which is a bug in Legwork: ${cause}`;
  return { kind: 'unknown', dialect, file, diagnostics: [diagnostic('internal-error', FILE_START, message)] };
}
