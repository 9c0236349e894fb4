import { startAnalysis, type Analysis } from '../analysis/analysis';
import type { Settings } from './settings/settings';
import type { SourceFile } from '../text/source-file';
import type { StagedAnalysis } from '../analysis/staged-analysis';
import { analysisOptions } from './analysis-options';
import type { Files } from './files';
import { Includes } from './includes';

interface Entry {
  readonly file: SourceFile;
  readonly staged: StagedAnalysis;
  readonly settings: Settings;
  /** The last version before this one that had automata. A half-typed one has none. */
  readonly earlier: Analysis | undefined;
  readonly includes: Includes;
}

/** Automata are large, so few are kept for files that are not open. */
const MAX_CLOSED = 4;

/** Analyses each version of a file at most once, when something first asks for it. */
export class Analyses {
  private readonly entries = new Map<string, Entry>();

  constructor(private readonly files: Files) {}

  of(path: string, settings: Settings): StagedAnalysis | undefined {
    const file = this.files.get(path);
    const known = this.entries.get(path);
    this.entries.delete(path);
    if (!file) return undefined;
    const isCurrent =
      known?.file.text === file.text &&
      known.file.path === file.path &&
      known.file.saved === file.saved &&
      known.settings === settings &&
      known.includes.areUnchanged(this.files);
    const entry = isCurrent
      ? known
      : this.analyze(
          path,
          file,
          settings,
          known?.settings === settings ? latestWithAutomata(known) : undefined,
        );
    const closed = [...this.entries.keys()].filter((other) => !this.files.isOpen(other));
    for (const other of closed.slice(0, -MAX_CLOSED)) this.entries.delete(other);
    this.entries.set(path, entry);
    return entry.staged;
  }

  /** See `Entry.earlier`. */
  earlier(path: string): Analysis | undefined {
    return this.entries.get(path)?.earlier;
  }

  forget(path: string): void {
    this.entries.delete(path);
  }

  private analyze(path: string, file: SourceFile, settings: Settings, earlier: Analysis | undefined): Entry {
    const includes = new Includes();
    const options = { ...analysisOptions(this.files, path, settings, includes), earlier };
    return { file, staged: startAnalysis(file, options), settings, includes, earlier };
  }
}

function latestWithAutomata({ staged: { soFar }, earlier }: Entry): Analysis | undefined {
  return soFar?.kind === 'lexer' || (soFar?.kind === 'grammar' && soFar.tables) ? soFar : earlier;
}
