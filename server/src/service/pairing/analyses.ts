import { resolve } from 'node:path';
import { DEFAULT_LIMITS } from '../../text/limits';
import { analyze, type Analysis, type AnalysisOptions } from '../analysis';
import type { SourceFile } from '../source-file';
import type { Files } from './files';
import { dialectFor, type Settings } from './settings';

interface Entry {
  readonly analysis: Analysis;
  readonly settings: Settings;
  readonly hasTables: boolean;
  /** The files that it includes, as they were. */
  readonly included: ReadonlyMap<string, SourceFile | undefined>;
}

/** Automata are large, so few are kept for files that are not open. */
const MOST_CLOSED = 4;

/** Analyses each version of a file at most once, when something first asks for it. */
export class Analyses {
  private readonly entries = new Map<string, Entry>();

  constructor(private readonly files: Files) {}

  /** Without `needsTables`, a grammar may come without them: to check its lexer takes only its tokens. */
  of(path: string, settings: Settings, needsTables = true): Analysis | undefined {
    const file = this.files.get(path);
    const known = this.entries.get(path);
    this.entries.delete(path);
    if (!file) return undefined;
    const isCurrent =
      known?.analysis.file.text === file.text &&
      known.analysis.file.path === file.path &&
      known.settings === settings &&
      (known.hasTables || !needsTables) &&
      [...known.included].every(([other, was]) => this.files.get(other) === was);
    const entry = isCurrent
      ? known
      : this.analyze(path, file, settings, needsTables || this.files.isOpen(path));
    const closed = [...this.entries.keys()].filter((other) => !this.files.isOpen(other));
    for (const other of closed.slice(0, -MOST_CLOSED)) this.entries.delete(other);
    this.entries.set(path, entry);
    return entry.analysis;
  }

  forget(path: string): void {
    this.entries.delete(path);
  }

  private analyze(path: string, file: SourceFile, settings: Settings, needsTables: boolean): Entry {
    const included = new Map<string, SourceFile | undefined>();
    const options: AnalysisOptions = {
      dialect: (this.files.isOpen(path) ? settings.dialect : undefined) ?? dialectFor(settings, path),
      defines: settings.defines,
      lrType: settings.lrType,
      costModel: settings.costModel,
      limits: needsTables ? undefined : { ...DEFAULT_LIMITS, parserStates: 0 },
      readFile: (written) => {
        const other = resolve(written);
        included.set(other, this.files.get(other));
        return included.get(other)?.text;
      },
    };
    const analysis = analyze(file, options);
    return { analysis, settings, included, hasTables: needsTables || analysis.kind !== 'grammar' };
  }
}
