import { basename, dirname, isAbsolute } from 'node:path';
import { append } from '../collections/append';
import { diagnostic, inFileOrder, type Diagnostic } from '../text/diagnostic';
import { PROJECT_FILE } from '../text/limits';
import { FILE_START } from '../text/span';
import { runToEnd } from '../text/task';
import type { Analysis, AnalysisOptions } from '../analysis/analysis';
import { withSavedForm } from '../features/check/saved-form';
import { PartnerFinder, type Choice, type PairingReason } from './pairing/finder';
import { neverProducedDiagnostics } from '../features/check/never-produced';
import { notInGrammarDiagnostics } from '../features/check/not-in-grammar';
import { isComparable, pairOf, type Pair } from '../analysis/pair/pair';
import { tokenExamples } from '../analysis/pair/token-examples';
import { faultText, nearestProjectFile, type ProjectFile } from './settings/project-file';
import { layered, settingsFor, type Settings } from './settings/settings';
import { withSeverities } from '../features/check/severities';
import { withoutIgnored } from '../features/check/silencing';
import type { StagedAnalysis } from '../analysis/staged-analysis';
import { Analyses } from './analyses';
import { analysisOptions } from './analysis-options';
import type { FileKind } from './file-kinds';
import { Files, type Disk } from './files';

export interface Partner {
  readonly path: string;
  readonly reason: PairingReason;
  readonly pair: Pair | undefined;
}

export interface CheckedFile {
  /** Its diagnostics include those about its partners. */
  readonly analysis: Analysis;
  /** A grammar's lexer, or a lexer's grammars. */
  readonly partners: readonly Partner[];
}

/** Grammars and lexers by absolute path, each checked together with its partners. */
export class Project {
  readonly files: Files;
  private readonly analyses: Analyses;
  private readonly pairs = new WeakMap<Analysis, Pair>();
  private readonly reports = new WeakMap<
    Analysis,
    { readonly inputs: readonly unknown[]; readonly found: Diagnostic[] }
  >();

  constructor(
    disk: Disk,
    /** An editor's or a command's, which win over project files. Replace the list to change one. */
    public settings: readonly Settings[] = [],
  ) {
    this.files = new Files(disk);
    this.analyses = new Analyses(this.files);
  }

  /** A file that was never saved goes by that of the workspace folder, if there is only one. */
  projectFile(path: string): ProjectFile | undefined {
    const folders = isAbsolute(path) ? [dirname(path)] : this.settings.flatMap(({ folder }) => folder ?? []);
    return folders.length === 1 ? nearestProjectFile(this.files, folders[0]) : undefined;
  }

  /** All that holds for a file. */
  settingsOf(path: string): Settings {
    const own = settingsFor(this.settings, path);
    const shared = this.projectFile(path)?.settings;
    return shared ? layered(own, shared) : own;
  }

  /** What it takes to read another text as this file is read. */
  optionsFor(path: string): AnalysisOptions {
    return analysisOptions(this.files, path, this.settingsOf(path));
  }

  /** Make a new one after any change. */
  finder(): PartnerFinder {
    return new PartnerFinder(this.files, (path) =>
      [this.projectFile(path)?.settings ?? [], this.settings].flat(),
    );
  }

  /**
   * With the diagnostics as the user wants them listed. This comes last, since whether a file can be
   * run or fixed goes by what its generator would say.
   */
  reported<T extends Analysis>(path: string, analysis: T): T {
    const projectFile = this.projectFile(path);
    const faults = (projectFile?.faults ?? []).map((fault) =>
      diagnostic('invalid-settings', FILE_START, faultText(projectFile?.path ?? PROJECT_FILE, fault)),
    );
    const found = inFileOrder([
      ...faults,
      ...withoutIgnored({ ...analysis, diagnostics: withSavedForm(analysis) }),
    ]);
    return { ...analysis, diagnostics: withSeverities(found, this.settingsOf(path)) };
  }

  /** Likewise, for what a feature has found besides the file's own diagnostics. */
  adjusted(path: string, analysis: Analysis, found: readonly Diagnostic[]): Diagnostic[] {
    const kept = withoutIgnored({ ...analysis, diagnostics: found }).filter((each) => found.includes(each));
    return withSeverities(kept, this.settingsOf(path));
  }

  /** The file alone. */
  analysis(path: string): Analysis | undefined {
    const staged = this.staged(path);
    return staged && runToEnd(staged.completing());
  }

  /** The file alone, with a grammar's tables perhaps still to be built. */
  staged(path: string): StagedAnalysis | undefined {
    return this.analyses.of(path, this.settingsOf(path));
  }

  /** The last version before the current one that had automata. */
  earlier(path: string): Analysis | undefined {
    return this.analyses.earlier(path);
  }

  close(path: string): void {
    this.files.close(path);
    this.analyses.forget(path);
  }

  /** Never throws, like `analyze`. */
  check(path: string): CheckedFile | undefined {
    const analysis = this.analysis(path);
    if (!analysis || analysis.kind === 'unknown') return analysis && { analysis, partners: [] };
    try {
      return this.withPartners(path, analysis);
    } catch (error) {
      const message = `Legwork failed to pair this file, which is a bug in Legwork: ${String(error)}`;
      const diagnostics = [diagnostic('internal-error', FILE_START, message), ...analysis.diagnostics];
      return { analysis: { ...analysis, diagnostics }, partners: [] };
    }
  }

  private withPartners(path: string, analysis: Analysis): CheckedFile {
    const finder = this.finder();
    const choices = analysis.kind === 'lexer' ? finder.grammarsOf(path) : [finder.lexerOf(path) ?? []].flat();
    const found: Diagnostic[] = [];
    const partners = choices.flatMap((choice) => this.partnerFor(path, analysis, choice, found) ?? []);
    const pairs = partners.flatMap(({ pair }) => pair ?? []);
    if (pairs.length > 0 && pairs.every(isComparable))
      append(found, this.compare(analysis, pairs, choices[0].rivals));
    const diagnostics = inFileOrder([...analysis.diagnostics, ...found]);
    const examples = analysis.kind === 'grammar' &&
      pairs.length > 0 && { tokenExample: tokenExamples(pairs[0]) };
    return {
      analysis: found.length > 0 || examples ? { ...analysis, diagnostics, ...examples } : analysis,
      partners,
    };
  }

  /** The files that a user may want to pair this one with. */
  candidates(path: string, kind: FileKind): string[] {
    return this.finder().near(path, kind);
  }

  private partnerFor(
    ownPath: string,
    own: Analysis,
    { path, reason, span }: Choice,
    found: Diagnostic[],
  ): Partner | undefined {
    if (path === null) return undefined;
    // To check a lexer takes only its grammar's tokens.
    const other = this.staged(path)?.current;
    const [grammar, lexer] = own.kind === 'grammar' ? [own, other] : [other, own];
    if (grammar?.kind === 'grammar' && lexer?.kind === 'lexer') {
      const known = this.pairs.get(grammar);
      const pair = known?.lexer === lexer ? known : pairOf(grammar, lexer);
      if (pair) this.pairs.set(grammar, pair);
      return { path, reason, pair };
    }
    if (reason === 'setting' || reason === 'comment') {
      const wanted = own.kind === 'grammar' ? 'lexer' : 'grammar';
      const isOwnSetting = this.settings.some(({ lexers }) =>
        lexers.has(wanted === 'lexer' ? ownPath : path),
      );
      const setting = isOwnSetting ? 'The setting legwork.lexers' : PROJECT_FILE;
      const namer = reason === 'setting' ? setting : 'A comment';
      const fault = other ? `it is not a ${wanted}` : 'there is no such file';
      found.push(
        diagnostic(
          'partner-not-found',
          span,
          `${namer} names ${basename(path)} as the ${wanted}, but ${fault}.`,
        ),
      );
    }
    return undefined;
  }

  /** An edit to any open file checks all of them again, and most have not changed. */
  private compare(own: Analysis, pairs: readonly Pair[], rivalPaths: readonly string[] = []): Diagnostic[] {
    const rivals = rivalPaths.flatMap((path) => this.files.get(path) ?? []);
    const inputs = [...pairs, ...rivals];
    const known = this.reports.get(own);
    if (known?.inputs.length === inputs.length && known.inputs.every((input, at) => input === inputs[at]))
      return known.found;
    const found =
      own.kind === 'grammar' ? neverProducedDiagnostics(pairs[0], rivals) : notInGrammarDiagnostics(pairs);
    this.reports.set(own, { inputs, found });
    return found;
  }
}
