import { dirname, isAbsolute, join, relative, resolve } from 'node:path';
import { DISK } from '../host/disk';
import { runPreprocessCommand } from '../host/preprocess-command';
import { readSourceFile } from '../host/read-file';
import {
  capped,
  checkFile,
  dialectNamed,
  faultText,
  isDialect,
  languageOfPath,
  NO_SETTINGS,
  Project,
  sourceMapOf,
  type Analysis,
  type CheckOptions,
  type CheckResult,
  type GrammarAnalysis,
  type Language,
  type LexerAnalysis,
  type Partner,
  type Version,
} from '../index';
import type { Diagnostic } from '../text/diagnostic';
import type { SourceFile } from '../text/source-file';
import type { Span } from '../text/span';
import { runToEnd } from '../text/task';
import { paintFor } from './colour';
import { diagnosticText } from './diagnostic-text';
import { exitWith, statusFor, WrongCall } from './exit-status';
import type { FileOptions } from './options';
import { printToStderr } from './output';

export interface CheckedFile extends CheckResult {
  /** Under the path that the user wrote. */
  readonly file: SourceFile;
}

/** The files of one command, under the paths that the user wrote. */
export class CheckedFiles {
  readonly project = new Project({ ...DISK, isSnapshot: true });
  /** By absolute path. */
  private readonly written = new Map<string, string>();
  /** Lexers that have an entry already, or will get one. */
  private readonly listed: Set<string>;
  /** What `--lexer` names. */
  private readonly namedLexer: string | undefined;
  private readonly sourceMaps = new WeakMap<Analysis, ReturnType<typeof sourceMapOf>>();

  constructor(
    paths: readonly string[],
    private readonly options: FileOptions,
    /** Those of `paths` that were found in a folder. */
    private readonly found: ReadonlySet<string> = new Set(),
  ) {
    const { lrType, costModel, define = [] } = options;
    const dialect = dialectNamed(options.dialect);
    this.namedLexer = options.lexer === false ? undefined : options.lexer;
    const lexer = this.namedLexer === undefined ? undefined : resolve(this.namedLexer);
    const named = paths.map((path) => resolve(path));
    this.listed = new Set(named);
    const kind = dialect?.kind;
    const fitting = paths.filter((path) => !found.has(path) || languageOfPath(path)?.kind === kind);
    const overridden = lexer && kind === 'lexer' ? [lexer] : fitting.map((path) => resolve(path));
    const dialects = new Map(dialect && overridden.map((path) => [path, dialect]));
    const lexers = new Map<string, string | null>();
    if (lexer) {
      // The lexer is checked against the named grammars, and no other that lies near it.
      for (const other of this.project.finderAt(lexer).near(lexer, 'grammar')) lexers.set(other, null);
      for (const path of named)
        if (path !== lexer && languageOfPath(path)?.kind !== 'lexer') lexers.set(path, lexer);
    }
    this.project.settings = [{ ...NO_SETTINGS, dialects, defines: define, lrType, costModel, lexers }];
    if (this.namedLexer !== undefined) this.lexer(this.namedLexer);
  }

  /** Runs the preprocess commands of a file and its partners. The user must have allowed that. */
  async preprocess(path: string): Promise<void> {
    const { project } = this;
    const absolute = resolve(path);
    const run = async (each: string | null) => {
      const command = each === null ? undefined : project.commandOf(each, 'preprocess');
      if (each === null || !command || project.preprocessed(each) !== undefined) return;
      this.refuseFaultySettings(each);
      await runPreprocessCommand(project, each, command);
    };
    await run(absolute);
    const kind = project.files.kindOf(absolute);
    if (!kind || !project.projectFile(absolute)?.commands.size) return;
    for (const choice of project.finderAt(absolute).partnersOf(absolute, kind)) await run(choice.path);
  }

  /** Checks the file, and then a grammar's lexer unless that is listed elsewhere. */
  check(path: string, options?: CheckOptions): CheckedFile[] {
    const absolute = this.open(path);
    const checked = runToEnd(checkFile(this.project, absolute, options));
    if (!checked) return [];
    const results = [checked];
    const partner = checked.analysis.kind === 'grammar' ? checked.partners.at(0)?.path : undefined;
    if (partner !== undefined && !this.listed.has(partner) && !this.project.isExcluded(partner)) {
      this.listed.add(partner);
      this.namePartner(partner, path);
      const lexer = runToEnd(checkFile(this.project, partner, options));
      if (lexer) results.push(lexer);
    }
    // Memory holds the automata of few files at a time.
    if (absolute !== resolve(this.namedLexer ?? '')) this.project.close(absolute);
    return results.map((result) => ({
      ...result,
      file: this.shown(result.sourceMap ? { file: result.sourceMap.source } : result.analysis),
    }));
  }

  /** The lexer that `--lexer` names, if no grammar has brought it along. */
  unlistedLexer(): string | undefined {
    const lexer = this.namedLexer;
    return lexer === undefined || this.listed.has(resolve(lexer)) ? undefined : lexer;
  }

  version(path: string): Version {
    const version = this.project.generatorInput(this.open(path));
    if (!version) throw new WrongCall(`Cannot read ${path}.`);
    return version;
  }

  /** The file without its partner. */
  analyze(path: string): Analysis {
    return runToEnd(this.version(path).analysis());
  }

  /** The file without its partner. It must be a grammar. */
  grammar(path: string): GrammarAnalysis {
    const analysis = this.analyze(path);
    if (analysis.kind === 'grammar') return analysis;
    const reason = analysis.kind === 'lexer' ? 'It is a lexer.' : analysis.diagnostics[0].message;
    throw new WrongCall(`Cannot use ${path} as a grammar. ${reason}`);
  }

  /** The file without its partner. It must be a lexer. */
  lexer(path: string): LexerAnalysis {
    const analysis = this.analyze(path);
    if (analysis.kind === 'lexer') return analysis;
    const reason = analysis.kind === 'grammar' ? 'It is a grammar.' : analysis.diagnostics[0].message;
    throw new WrongCall(`Cannot use ${path} as a lexer. ${reason}`);
  }

  /** A grammar with its lexer, if it has one. */
  language(path: string): Language {
    return { grammar: this.grammar(path), pair: this.partnerOf(path)?.pair };
  }

  /** A grammar's lexer. */
  partnerOf(path: string): Partner | undefined {
    if (this.options.lexer === false) return undefined;
    const partner = runToEnd(
      this.project.findPartners(this.open(path), undefined, this.project.generatorInput),
    ).at(0);
    if (partner) this.namePartner(partner.path, path);
    return partner;
  }

  /** A lexer with its grammar, if that can tell anything about the lexer's code. */
  pairOf(path: string): Partner['pair'] {
    return runToEnd(this.project.findCodePair(this.open(path)));
  }

  /** A folder brought it, and it is in some other language. */
  isForeign(version: Version): boolean {
    const { dialect } = version;
    return (
      this.found.has(this.shown(version).path) && !isDialect(dialect) && dialect.code === 'unknown-dialect'
    );
  }

  /** The file under the path that the user wrote, for printing. */
  shown({ file }: { readonly file: SourceFile }): SourceFile {
    return { ...file, path: this.written.get(file.path) ?? file.path };
  }

  /** A place of the analysis in the file as the user wrote it, which a preprocess command may have changed. */
  placeOf(analysis: Analysis, span: Span): { file: SourceFile; span: Span } {
    const map = this.sourceMap(analysis);
    return { file: this.shown(map ? { file: map.source } : analysis), span: map?.placeOf(span).span ?? span };
  }

  /** Writes to standard error. An error sets the exit status, as does a warning under `strict`. */
  report(source: Analysis | Version, faults: readonly Diagnostic[], strict = false): void {
    const map = 'version' in source ? this.sourceMap(source) : undefined;
    const file = this.shown(map ? { file: map.source } : source);
    exitWith(statusFor(faults, strict));
    for (const fault of faults)
      printToStderr(diagnosticText(file, map?.moved(fault) ?? fault, paintFor(process.stderr)));
  }

  reportObstacles(analysis: Analysis, strict = false): void {
    this.report(analysis, capped(analysis.diagnostics.filter(isObstacle), analysis.limits), strict);
  }

  reportObstaclesOf({ grammar, pair }: Language): void {
    this.reportObstacles(grammar);
    if (pair) this.reportObstacles(pair.lexer);
  }

  private sourceMap(analysis: Analysis) {
    if (!this.sourceMaps.has(analysis))
      this.sourceMaps.set(analysis, sourceMapOf(this.project, analysis.file.path, analysis));
    return this.sourceMaps.get(analysis);
  }

  private namePartner(partner: string, grammar: string): void {
    const beside = isAbsolute(grammar)
      ? partner
      : join(dirname(grammar), relative(dirname(resolve(grammar)), partner));
    this.refuseFaultySettings(partner);
    this.written.set(partner, this.namedLexer ?? beside);
  }

  /** Going on would give results that the project did not ask for. */
  private refuseFaultySettings(absolute: string): void {
    const file = this.project.projectFile(absolute);
    if (file?.faults.length) throw new WrongCall(faultText(relative('', file.path), file.faults[0]));
  }

  private open(path: string): string {
    const absolute = resolve(path);
    this.refuseFaultySettings(absolute);
    this.project.files.openSaved(absolute, () => readSourceFile(path));
    this.written.set(absolute, path);
    return absolute;
  }
}

/** An error or a limit: the faults that matter to a command whose job is not to check. */
export function isObstacle({ severity, code }: Diagnostic): boolean {
  return severity === 'error' || code === 'limit-exceeded';
}
