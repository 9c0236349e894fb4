import { dirname, isAbsolute, join, relative, resolve } from 'node:path';
import { DISK } from '../host/disk';
import { readSourceFile } from '../host/read-file';
import type { Analysis, AnalysisOptions } from '../analysis/analysis';
import { kindOfDialect, languageOfPath } from '../workspace/file-kinds';
import { Project } from '../workspace/project';
import { faultText } from '../workspace/settings/project-file';
import { NO_SETTINGS } from '../workspace/settings/settings';
import type { Diagnostic } from '../text/diagnostic';
import { WrongCall } from './exit-status';
import type { FileOptions } from './options';

/** The files of one command, under the paths that the user wrote. */
export class CheckedFiles {
  private readonly project = new Project(DISK);
  /** Lexers that have an entry already, or will get one. */
  private readonly listed: Set<string>;

  constructor(
    paths: readonly string[],
    private readonly options: FileOptions,
    /** Those of `paths` that were found in a folder. */
    private readonly found: ReadonlySet<string> = new Set(),
  ) {
    const { dialect, lrType, costModel, define = [] } = options;
    const lexer = options.lexer === undefined ? undefined : resolve(options.lexer);
    const named = paths.map((path) => resolve(path));
    this.listed = new Set(named);
    const kind = dialect && kindOfDialect(dialect);
    const fitting = paths.filter((path) => !found.has(path) || languageOfPath(path)?.kind === kind);
    const overridden = lexer && kind === 'lexer' ? [lexer] : fitting.map((path) => resolve(path));
    const dialects = new Map(dialect && overridden.map((path) => [path, dialect]));
    const lexers = new Map<string, string | null>();
    if (lexer) {
      // The lexer is checked against the named grammars, and no other that lies near it.
      for (const other of this.project.candidates(lexer, 'grammar')) lexers.set(other, null);
      for (const path of named)
        if (path !== lexer && languageOfPath(path)?.kind !== 'lexer') lexers.set(path, lexer);
    }
    this.project.settings = [{ ...NO_SETTINGS, dialects, defines: define, lrType, costModel, lexers }];
    if (options.lexer !== undefined) this.lexer(options.lexer);
  }

  /** The file, and then a grammar's lexer unless it is listed elsewhere. */
  withLexer(path: string): Analysis[] {
    const absolute = this.open(path);
    const checked = this.project.check(absolute);
    if (!checked) return [];
    const partner = checked.analysis.kind === 'grammar' ? checked.partners.at(0)?.path : undefined;
    const entries = [shownAs(checked.analysis, path)];
    if (partner !== undefined && !this.listed.has(partner)) {
      this.listed.add(partner);
      const beside = isAbsolute(path) ? partner : join(dirname(path), relative(dirname(absolute), partner));
      this.refuseFaultySettings(partner);
      const lexer = this.project.check(partner)?.analysis;
      if (lexer) entries.push(shownAs(lexer, this.options.lexer ?? beside));
    }
    // Memory holds the automata of few files at a time.
    if (absolute !== resolve(this.options.lexer ?? '')) this.project.close(absolute);
    return entries;
  }

  /** The lexer that `--lexer` names, if no grammar has brought it along. */
  unlistedLexer(): Analysis[] {
    const { lexer } = this.options;
    return lexer === undefined || this.listed.has(resolve(lexer)) ? [] : this.withLexer(lexer);
  }

  /** The file without its partner. */
  alone(path: string): Analysis {
    const analysis = this.project.analysis(this.open(path));
    if (!analysis) throw new WrongCall(`Cannot read ${path}.`);
    return shownAs(analysis, path);
  }

  /** The file alone. It must be a lexer. */
  lexer(path: string): Extract<Analysis, { kind: 'lexer' }> {
    const analysis = this.project.analysis(this.open(path));
    if (analysis?.kind === 'lexer') return shownAs(analysis, path);
    const reason = analysis?.kind === 'grammar' ? 'It is a grammar.' : analysis?.diagnostics[0].message;
    throw new WrongCall(`Cannot use ${path} as a lexer. ${reason}`);
  }

  /** A folder brought it, and it is in some other language. */
  isForeign({ diagnostics, file }: Analysis): boolean {
    return this.found.has(file.path) && diagnostics.some(({ code }) => code === 'unknown-dialect');
  }

  /** With the severities of the project file, and without what comments silence. */
  reported<T extends Analysis>(analysis: T): T {
    return this.project.reported(resolve(analysis.file.path), analysis);
  }

  /** Likewise, for what a command has found besides the file's own diagnostics. */
  adjusted(analysis: Analysis, found: readonly Diagnostic[]): Diagnostic[] {
    return this.project.adjusted(resolve(analysis.file.path), analysis, found);
  }

  /** What it takes to read another text as this file is read. */
  optionsFor(path: string): AnalysisOptions {
    return this.project.optionsFor(resolve(path));
  }

  /** Going on would give results that the project did not ask for. */
  private refuseFaultySettings(absolute: string): void {
    const file = this.project.projectFile(absolute);
    if (file?.faults.length) throw new WrongCall(faultText(relative('', file.path), file.faults[0]));
  }

  private open(path: string): string {
    const absolute = resolve(path);
    this.refuseFaultySettings(absolute);
    if (!this.project.files.isOpen(absolute)) this.project.files.openAsRead(absolute, readSourceFile(path));
    return absolute;
  }
}

function shownAs<T extends Analysis>(analysis: T, path: string): T {
  return { ...analysis, file: { ...analysis.file, path } };
}
