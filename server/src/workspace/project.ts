import { dirname, isAbsolute } from 'node:path';
import type { Analysis, Version } from '../analysis/analysis';
import { pairUp, type Pair } from '../analysis/pair/pair';
import type { Task } from '../text/task';
import { Files, type Disk } from './files';
import { Inputs } from './inputs';
import type { PartnerChoice } from './pairing/choice';
import { PartnerFinder } from './pairing/finder';
import { preprocessedVersion, type PreprocessRun } from './preprocessed';
import type { CommandKind } from './settings/choices';
import { commandKey, type ProjectCommand } from './settings/project-command';
import { nearestProjectFile, type ProjectFile } from './settings/project-file';
import { settingsFor, type Settings } from './settings/settings';
import { Versions, type Original } from './versions';

export interface Partner extends PartnerChoice {
  readonly path: string;
  /** Missing when the grammar has no rule. */
  readonly pair: Pair | undefined;
}

/** Grammars and lexers by absolute path, with their settings and their partners. */
export class Project {
  readonly files: Files;
  /** By file, for one that is another version of some file, such as a copy that git has made. */
  readonly originals = new Map<string, Original>();
  /** By file. A task cannot wait for a command, so a front end runs it first. */
  private readonly preprocessRuns = new Map<string, PreprocessRun>();
  private readonly versions: Versions;
  /** By lexer, the open grammars that have chosen it. Nothing near a lexer tells of one that lies far away. */
  private readonly choosers = new Map<string, Set<string>>();
  private readonly finders = new Map<string, PartnerFinder>();

  constructor(
    disk: Disk,
    /** An editor's or a command's, which win over project files. Replace the list to change one. */
    public settings: readonly Settings[] = [],
  ) {
    this.files = new Files(disk, () => this.finders.clear());
    this.versions = new Versions(this.files);
  }

  /** A file that was never saved goes by that of the workspace folder, if there is only one. */
  projectFile(path: string): ProjectFile | undefined {
    const folders = isAbsolute(path)
      ? [dirname(this.originals.get(path)?.path ?? path)]
      : this.settings.flatMap(({ folder }) => folder ?? []);
    return folders.length === 1 ? nearestProjectFile(this.files, folders[0]) : undefined;
  }

  /** What the project file names. Running it is up to a front end, and takes the user's consent. */
  commandOf(path: string, kind: CommandKind): ProjectCommand | undefined {
    return this.projectFile(path)
      ?.commands.get(this.originals.get(path)?.path ?? path)
      ?.find((command) => command.kind === kind);
  }

  /** Whether its diagnostics are unwanted. It is still read, and still pairs. */
  isExcluded(path: string): boolean {
    return this.projectFile(path)?.excludes(path) ?? false;
  }

  /** All that holds for a file. */
  settingsOf(path: string): Settings {
    const own = settingsFor(this.settings, path);
    return this.projectFile(path)?.under(own) ?? own;
  }

  /** The same object for as long as the file, what it includes and its settings stay the same. */
  version(path: string): Version | undefined {
    return this.versions.of(path, this.settingsOf(path), this.originals.get(path));
  }

  /** Takes the latest run of a file's preprocess command, or forgets it. */
  setPreprocessRun(path: string, run: PreprocessRun | undefined): void {
    if (run) this.preprocessRuns.set(path, run);
    else if (!this.preprocessRuns.delete(path)) return;
    this.finders.clear();
  }

  /** What the file's preprocess command printed for its present text, if it has run on that. */
  preprocessed(path: string): PreprocessRun['printed'] | undefined {
    const run = this.preprocessRuns.get(path);
    const command = run && this.commandOf(path, 'preprocess');
    const isCurrent =
      command && commandKey(command) === commandKey(run.command) && run.input === this.files.get(path)?.text;
    return isCurrent ? run.printed : undefined;
  }

  /** The version of what the generator reads. After a preprocess command, its offsets are not the file's. */
  readonly generatorInput = (path: string): Version | undefined => {
    const [version, printed] = [this.version(path), this.preprocessed(path)];
    return version && typeof printed === 'string' ? preprocessedVersion(version, printed) : version;
  };

  /** The file alone, without its partners. It need not be open. */
  *analyze(path: string): Task<Analysis | undefined> {
    const version = this.version(path);
    return version && (yield* version.analysis());
  }

  includesOf(path: string): Inputs | undefined {
    return this.versions.includesOf(path);
  }

  close(path: string): void {
    this.files.close(path);
    this.versions.forget(path);
    if (!this.files.disk.isSnapshot) this.finders.clear();
  }

  /** The same finder for as long as nothing that it has seen would pair differently. Do not keep it across a pause. */
  finderAt(path: string): PartnerFinder {
    const known = this.finders.get(dirname(path));
    if (known?.own === this.settings && known.isCurrent()) return known;
    const finder = new PartnerFinder(
      this.files,
      this.settings,
      (each) => this.settingsOf(each),
      this.choosers,
      (each) => this.preprocessRuns.get(each)?.printed,
    );
    this.finders.set(dirname(path), finder);
    return finder;
  }

  /** A lexer with its first grammar, from which its code takes its tokens. A lexer without code needs none. */
  *findCodePair(path: string): Task<Pair | undefined> {
    const lexer = yield* this.analyze(path);
    if (lexer?.kind !== 'lexer' || !lexer.dialect.hasActions) return undefined;
    return yield* this.findPair(path);
  }

  /** A file with its first partner. */
  *findPair(path: string): Task<Pair | undefined> {
    return (yield* this.findPartners(path)).at(0)?.pair;
  }

  /** A grammar's lexer, or a lexer's grammars. Builds no grammar's tables. */
  *findPartners(
    path: string,
    chosen?: readonly PartnerChoice[],
    versionOf = (each: string) => this.version(each),
  ): Task<Partner[]> {
    const version = versionOf(path);
    const own = version && (yield* version.model());
    if (!own || own.kind === 'unknown') return [];
    const partners: Partner[] = [];
    for (const choice of chosen ?? this.finderAt(path).partnersOf(path, own.kind)) {
      const partner = choice.path === null ? undefined : versionOf(choice.path);
      const other = partner && (yield* partner.model());
      const [grammar, lexer] = own.kind === 'grammar' ? [own, other] : [other, own];
      if (choice.path !== null && grammar?.kind === 'grammar' && lexer?.kind === 'lexer')
        partners.push({ ...choice, path: choice.path, pair: yield* pairUp(grammar, lexer) });
    }
    return partners;
  }
}
