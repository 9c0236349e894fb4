import { dirname, isAbsolute, resolve } from 'node:path';
import { derived, remembered } from '../../collections/memo';
import { sameElements } from '../../collections/same';
import { detectDialect } from '../../dialects/detect';
import { isDialect, type Dialect, type FileKind } from '../../dialects/dialect';
import { partnerComment, type GrammarSketch, type LexerSketch } from '../../dialects/sketch';
import type { Failure } from '../../text/failure';
import { sourceFile, type SourceFile } from '../../text/source-file';
import { FILE_START } from '../../text/span';
import { Files } from '../files';
import { dialectFor, type Settings } from '../settings/settings';
import type { PartnerChoice } from './choice';
import { FolderIndex, foldersNear, lookUp, pairableNames, type Sketches } from './folder-index';
import { guessLexer } from './guess';

const sketchesOf = derived<SourceFile, [], Map<Dialect, GrammarSketch | LexerSketch>>(() => new Map());
const commentsOf = derived(({ text }: SourceFile) => ({
  lexer: partnerComment(text, 'lexer'),
  grammar: partnerComment(text, 'grammar'),
}));

/** Finds partners without compiling anything. It reads each folder and file once. */
export class PartnerFinder {
  private readonly seen = new Map<string, SourceFile | undefined>();
  private readonly printed = new Map<string, SourceFile>();
  private readonly listings = new Map<string, readonly string[]>();
  private readonly settings = new Map<string, { readonly of: string; readonly settings: Settings }>();
  private readonly indexes = new Map<string, FolderIndex>();
  private readonly choosersNear = new Map<FolderIndex, (lexer: string) => readonly string[]>();
  private readonly choosersIn = new Map<Settings, (lexer: string) => readonly string[]>();
  private readonly lexers = new Map<string, PartnerChoice | undefined>();

  private readonly sketches: Sketches = {
    grammar: (path) => {
      const sketch = this.sketch(path);
      return sketch && 'names' in sketch ? sketch : undefined;
    },
    lexer: (path) => {
      const sketch = this.sketch(path);
      return sketch && 'words' in sketch ? sketch : undefined;
    },
    namedGrammar: (lexer) => this.named(lexer, 'grammar'),
  };

  constructor(
    private readonly files: Files,
    /** An editor's or a command's settings. Those of any folder may pair a file. */
    readonly own: readonly Settings[],
    private readonly settingsOf: (path: string) => Settings,
    /** By lexer, the open grammars that have chosen it. The finder adds to it. */
    private readonly openChoosers: Map<string, Set<string>>,
    /** What a file's preprocess command last printed, which may have tokens that the file lacks. */
    private readonly printedFor: (path: string) => string | Failure | undefined,
  ) {}

  /** Whether the files that it has seen still pair as they did. Most edits leave a file's sketch as it was. */
  isCurrent(): boolean {
    const { files } = this;
    if (files.disk.isSnapshot) return true;
    for (const [folder, names] of this.listings)
      if (!sameElements(names, pairableNames(files.namesIn(folder)))) return false;
    for (const { of, settings } of this.settings.values()) if (this.settingsOf(of) !== settings) return false;
    for (const [path, file] of this.seen) {
      const now = files.peek(path);
      if (now === file) continue;
      if (!now || !file || this.summary(path, now) !== this.summary(path, file)) return false;
      this.seen.set(path, now);
    }
    return true;
  }

  /** A grammar's lexer, or a lexer's grammars. */
  partnersOf(path: string, kind: FileKind): PartnerChoice[] {
    if (kind === 'lexer') return this.grammarsOf(path);
    const choice = this.lexerOf(path);
    if (choice?.path && this.files.isOpen(path))
      remembered(this.openChoosers, choice.path, () => new Set()).add(path);
    return choice ? [choice] : [];
  }

  /** The files of a kind that lie near enough to be found as partners. */
  near(path: string, kind: FileKind): readonly string[] {
    return kind === 'grammar' ? this.indexAt(path).grammars : this.indexAt(path).lexers;
  }

  /** The folders in which a change to the file may change who pairs with whom. */
  foldersAround(path: string): Set<string> {
    const folders = new Set(isAbsolute(path) ? [dirname(path)] : []);
    for (const folder of folders) for (const next of foldersNear(folder, this.namesIn)) folders.add(next);
    return folders;
  }

  private lexerOf(grammar: string): PartnerChoice | undefined {
    if (!this.lexers.has(grammar)) this.lexers.set(grammar, this.chooseLexer(grammar));
    return this.lexers.get(grammar);
  }

  private chooseLexer(grammar: string): PartnerChoice | undefined {
    const set = this.layersAt(grammar)
      .map(({ lexers }) => lexers.get(grammar))
      .findLast((path) => path !== undefined);
    if (set !== undefined) return { path: set, reason: 'setting', span: FILE_START };
    const named = this.named(grammar, 'lexer');
    if (named || this.indexAt(grammar).lexers.length === 0) return named;
    const [claiming] = this.indexAt(grammar).lexersNaming(grammar);
    if (claiming) return { path: claiming, reason: 'comment', span: FILE_START };
    return guessLexer(grammar, this.sketches, (path) => this.indexAt(path));
  }

  /** Several grammars may share a lexer. */
  private grammarsOf(lexer: string): PartnerChoice[] {
    const named = this.named(lexer, 'grammar');
    const index = this.indexAt(lexer);
    const bySetting = (layer: Settings) =>
      remembered(this.choosersIn, layer, () =>
        lookUp(
          () => layer.lexers.keys(),
          (grammar) => [layer.lexers.get(grammar) ?? ''],
        ),
      );
    const nearby = remembered(this.choosersNear, index, () =>
      lookUp(
        () => index.grammars,
        (grammar) => [this.lexerOf(grammar)?.path ?? ''],
      ),
    );
    const candidates = new Set([
      ...this.layersAt(lexer).flatMap((layer) => bySetting(layer)(lexer)),
      ...nearby(lexer),
      ...[...(this.openChoosers.get(lexer) ?? [])].filter((grammar) => this.files.isOpen(grammar)),
    ]);
    const found = [...candidates].flatMap((path): PartnerChoice[] => {
      const choice = path === named?.path || !this.file(path) ? undefined : this.lexerOf(path);
      return choice?.path === lexer ? [{ path, reason: choice.reason, span: FILE_START }] : [];
    });
    const chosenThere = named?.path ? this.lexerOf(named.path) : undefined;
    const isOverruled = chosenThere?.reason === 'setting' && chosenThere.path !== lexer;
    return named && !isOverruled ? [named, ...found] : found;
  }

  private indexAt(path: string): FolderIndex {
    return remembered(this.indexes, dirname(path), () => {
      const folders = isAbsolute(path) ? foldersNear(dirname(path), this.namesIn) : [];
      const all = (kind: FileKind) =>
        folders.flatMap((folder) => this.files.inFolder(folder, kind, this.namesIn(folder)));
      return new FolderIndex(all('grammar'), all('lexer'), this.sketches);
    });
  }

  private readonly namesIn = (folder: string) =>
    remembered(this.listings, folder, () => pairableNames(this.files.namesIn(folder)));

  /** All the settings that may pair a file, the strongest last. */
  private layersAt(path: string): Settings[] {
    return [this.settingsAt(path).beneath ?? [], this.own].flat();
  }

  private settingsAt(path: string): Settings {
    return remembered(this.settings, dirname(path), () => ({ of: path, settings: this.settingsOf(path) }))
      .settings;
  }

  /** What a comment in the file says of its partner. */
  private named(holder: string, partner: FileKind): PartnerChoice | undefined {
    const file = this.file(holder);
    const comment = file && commentsOf(file)[partner];
    return (
      comment && {
        path: comment.path && resolve(dirname(holder), comment.path),
        reason: 'comment',
        span: comment.span,
      }
    );
  }

  private summary(path: string, file: SourceFile): string {
    const parts = Object.values(this.sketch(path, file) ?? {});
    return JSON.stringify([commentsOf(file), parts.map((part) => (part instanceof Set ? [...part] : part))]);
  }

  private sketch(path: string, written = this.file(path)): GrammarSketch | LexerSketch | undefined {
    const printed = this.printedFor(path);
    const file =
      typeof printed === 'string' ? remembered(this.printed, path, () => sourceFile(path, printed)) : written;
    const dialect =
      file && (dialectFor(this.settingsAt(path), path, this.files.isOpen(path)) ?? detectDialect(file));
    return dialect && isDialect(dialect)
      ? remembered(sketchesOf(file), dialect, () => dialect.sketch(file))
      : undefined;
  }

  private file(path: string): SourceFile | undefined {
    if (!this.seen.has(path)) this.seen.set(path, this.files.peek(path));
    return this.seen.get(path);
  }
}
