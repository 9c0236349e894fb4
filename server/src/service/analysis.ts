import { detectDialect } from '../dialects/detect';
import { isLexerDialect, type DialectName } from '../dialects/dialect-name';
import { diagnostic, type Diagnostic } from '../text/diagnostic';
import { DEFAULT_LIMITS, type Limits } from '../text/limits';
import { FILE_START } from '../text/span';
import { analyzeGrammar, type GrammarAnalysis, type GrammarOptions } from './grammar-analysis';
import { analyzeLexer, type LexerAnalysis } from './lexer-analysis';
import type { SourceFile } from './source-file';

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
  /** Gives the text of a file that RE/flex's `%include` names. The path is already joined to the lexer's folder. */
  readonly readFile?: (path: string) => string | undefined;
}

/** Never throws: a fault in Legwork itself comes back as an `internal-error` diagnostic. */
export function analyze(file: SourceFile, options: AnalysisOptions = {}): Analysis {
  const detected = options.dialect ?? detectDialect(file.path, file.text);
  if (typeof detected !== 'string') {
    return { kind: 'unknown', dialect: 'unknown', file, diagnostics: [detected] };
  }
  const limits = options.limits ?? DEFAULT_LIMITS;
  try {
    return isLexerDialect(detected)
      ? analyzeLexer(file, detected, limits, options.readFile)
      : analyzeGrammar(file, detected, limits, options);
  } catch (error) {
    const cause = error instanceof Error ? error.message : String(error);
    const message = `Legwork failed on this file, which is a bug in Legwork: ${cause}`;
    const diagnostics = [diagnostic('internal-error', FILE_START, message)];
    return { kind: 'unknown', dialect: detected, file, diagnostics };
  }
}
