import { basename } from 'node:path';
import { diagnostic, inFileOrder, type Diagnostic } from '../../text/diagnostic';
import { FILE_START } from '../../text/span';
import type { Analysis } from '../analysis';
import { Analyses } from './analyses';
import type { FileKind } from './file-kinds';
import { Files, type Disk } from './files';
import { PartnerFinder, type Choice, type PairingReason } from './finder';
import { neverProducedDiagnostics } from './never-produced';
import { notInGrammarDiagnostics } from './not-in-grammar';
import { isComparable, pairOf, type Pair } from './pair';
import { settingsFor, type Settings } from './settings';
import { tokenExamples } from './token-examples';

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
    /** Replace the list to change a setting. */
    public settings: readonly Settings[] = [],
  ) {
    this.files = new Files(disk);
    this.analyses = new Analyses(this.files);
  }

  /** The file alone. */
  analysis(path: string): Analysis | undefined {
    return this.analyses.of(path, settingsFor(this.settings, path));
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
    const finder = new PartnerFinder(this.files, this.settings);
    const choices = analysis.kind === 'lexer' ? finder.grammarsOf(path) : [finder.lexerOf(path) ?? []].flat();
    const found: Diagnostic[] = [];
    const partners = choices.flatMap((choice) => this.partnerFor(analysis, choice, found) ?? []);
    const pairs = partners.flatMap(({ pair }) => pair ?? []);
    if (pairs.length > 0 && pairs.every(isComparable))
      found.push(...this.compare(analysis, pairs, choices[0].rivals));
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
    return new PartnerFinder(this.files, this.settings).near(path, kind);
  }

  private partnerFor(
    own: Analysis,
    { path, reason, span }: Choice,
    found: Diagnostic[],
  ): Partner | undefined {
    if (path === null) return undefined;
    const other = this.analyses.of(path, settingsFor(this.settings, path), false);
    const [grammar, lexer] = own.kind === 'grammar' ? [own, other] : [other, own];
    if (grammar?.kind === 'grammar' && lexer?.kind === 'lexer') {
      const known = this.pairs.get(grammar);
      const pair = known?.lexer === lexer ? known : pairOf(grammar, lexer);
      if (pair) this.pairs.set(grammar, pair);
      return { path, reason, pair };
    }
    if (reason === 'setting' || reason === 'comment') {
      const wanted = own.kind === 'grammar' ? 'lexer' : 'grammar';
      const namer = reason === 'setting' ? 'The setting legwork.lexers' : 'A comment';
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
