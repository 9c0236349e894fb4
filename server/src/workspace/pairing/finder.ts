import { basename, dirname, isAbsolute, join, resolve } from 'node:path';
import { FILE_START, type Span } from '../../text/span';
import type { FileKind } from '../file-kinds';
import type { Files } from '../files';
import type { Settings } from '../settings/settings';
import type { SourceFile } from '../../text/source-file';
import { fitOf } from './fit';
import {
  sketchGrammar,
  sketchLexer,
  stemOf,
  type GrammarSketch,
  type LexerSketch,
  type PartnerComment,
} from '../../dialects/sketch';

/** Why two files are a pair, strongest first. */
export type PairingReason = 'setting' | 'comment' | 'header' | 'tokens';

/** A file's partner. The user may have named one that does not exist. */
export interface Choice {
  /** Null when the user says that there is none. */
  readonly path: string | null;
  readonly reason: PairingReason;
  /** Where the file itself names it, or else the file's start. */
  readonly span: Span;
  /** Other lexers that include the grammar's header, and so may feed it too. */
  readonly rivals?: readonly string[];
}

/** A project may keep the two halves in folders with these names, side by side or one in the other. */
const HALF_FOLDER = /^(?:lex(?:ers?)?|scan(?:ners?)?|pars(?:e|ers?)|grammars?|flex|bison|yacc)$/i;

const grammarSketches = new WeakMap<SourceFile, GrammarSketch>();
const lexerSketches = new WeakMap<SourceFile, LexerSketch>();

/** Finds partners without compiling anything. It remembers what it saw, so make a new one after any change. */
export class PartnerFinder {
  private readonly nearby = new Map<string, string[]>();
  private readonly seen = new Map<string, SourceFile | undefined>();

  constructor(
    private readonly files: Files,
    /** All that may pair a file, the strongest last. */
    private readonly settingsAt: (path: string) => readonly Settings[],
  ) {}

  lexerOf(grammar: string): Choice | undefined {
    const set = this.settingsAt(grammar)
      .map(({ lexers }) => lexers.get(grammar))
      .findLast((path) => path !== undefined);
    if (set !== undefined) return { path: set, reason: 'setting', span: FILE_START };
    const sketch = this.grammarSketch(grammar);
    if (!sketch) return undefined;
    if (sketch.comment) return choiceOf(grammar, sketch.comment);
    const lexers = this.near(grammar, 'lexer');
    const claiming = lexers.find((lexer) => this.namedGrammar(lexer)?.path === grammar);
    if (claiming) return { path: claiming, reason: 'comment', span: FILE_START };
    return this.guess(grammar, sketch, lexers);
  }

  /** Several grammars may share a lexer. */
  grammarsOf(lexer: string): Choice[] {
    const named = this.namedGrammar(lexer);
    const set = this.settingsAt(lexer).flatMap(({ lexers }) =>
      [...lexers].filter(([, path]) => path === lexer),
    );
    const candidates = new Set([
      ...set.map(([grammar]) => grammar),
      ...this.near(lexer, 'grammar'),
      ...this.files.openPaths('grammar'),
    ]);
    const found = [...candidates].flatMap((path): Choice[] => {
      const choice = path === named?.path || !this.file(path) ? undefined : this.lexerOf(path);
      return choice?.path === lexer ? [{ path, reason: choice.reason, span: FILE_START }] : [];
    });
    const chosenThere = named?.path ? this.lexerOf(named.path) : undefined;
    const isOverruled = chosenThere?.reason === 'setting' && chosenThere.path !== lexer;
    return named && !isOverruled ? [named, ...found] : found;
  }

  /** The files of a kind in the same folder, and in folders named for a half of a parser next to it. */
  near(path: string, kind: FileKind): string[] {
    if (!isAbsolute(path)) return [];
    const folder = dirname(path);
    const key = `${kind} ${folder}`;
    const paths =
      this.nearby.get(key) ?? this.foldersNear(folder).flatMap((near) => this.files.inFolder(near, kind));
    this.nearby.set(key, paths);
    return paths;
  }

  private foldersNear(folder: string): string[] {
    const halvesIn = (parent: string) =>
      this.files.namesIn(parent).flatMap((name) => (HALF_FOLDER.test(name) ? join(parent, name) : []));
    const around = HALF_FOLDER.test(basename(folder)) ? [dirname(folder), ...halvesIn(dirname(folder))] : [];
    return [...new Set([folder, ...halvesIn(folder), ...around])];
  }

  private guess(grammar: string, sketch: GrammarSketch, lexers: readonly string[]): Choice | undefined {
    const ranked = lexers
      .flatMap((path) => this.rank(grammar, sketch, path) ?? [])
      .sort((a, b) => b.score - a.score);
    const [best, second] = [ranked.at(0), ranked.at(1)];
    // A toss of a coin would give false warnings half of the time.
    if (
      !best ||
      (best.reason === 'tokens' && best.score === second?.score && stemOf(best.path) !== stemOf(grammar))
    )
      return undefined;
    const rivals = ranked.slice(1).flatMap(({ path, reason }) => (reason === 'header' ? path : []));
    return { path: best.path, reason: best.reason, span: FILE_START, rivals };
  }

  private rank(grammar: string, sketch: GrammarSketch, path: string) {
    const lexer = this.lexerSketch(path);
    if (!lexer || lexer.comment) return undefined;
    const { shared, ofGrammar, ofLexer } = fitOf(sketch, lexer);
    const isBeside = dirname(path) === dirname(grammar);
    const isNamesake = stemOf(path) === stemOf(grammar);
    const score = ofGrammar + ofLexer + (isNamesake ? 1 : 0) + (isBeside ? 1 : 0);
    const others = this.near(path, 'grammar').filter((other) => other !== grammar);
    const owners = others.filter((other) => includesHeader(lexer, this.grammarSketch(other)));
    if (includesHeader(lexer, sketch)) {
      const hasNearerOwner = !isBeside && owners.some((other) => dirname(other) === dirname(path));
      // Another header may have the same name, but then no token agrees.
      const agrees = shared > 0 || lexer.returned.size === 0 || sketch.names.size === 0;
      return agrees && !hasNearerOwner ? { path, reason: 'header' as const, score: score + 10 } : undefined;
    }
    if (!isBeside || shared === 0 || owners.length > 0 || (sketch.definesLexer && !lexer.isRenamed))
      return undefined;
    if (!isNamesake && others.some((other) => stemOf(other) === stemOf(path))) return undefined;
    const isAlone = others.length === 0 && this.near(grammar, 'lexer').length === 1;
    const fits = isNamesake || (isAlone ? ofLexer + ofGrammar >= 0.75 : Math.min(ofLexer, ofGrammar) >= 0.5);
    return fits ? { path, reason: 'tokens' as const, score } : undefined;
  }

  private namedGrammar(lexer: string): Choice | undefined {
    const comment = this.lexerSketch(lexer)?.comment;
    return comment && choiceOf(lexer, comment);
  }

  private grammarSketch(path: string): GrammarSketch | undefined {
    return cachedSketch(grammarSketches, this.file(path), sketchGrammar);
  }

  private lexerSketch(path: string): LexerSketch | undefined {
    return cachedSketch(lexerSketches, this.file(path), sketchLexer);
  }

  private file(path: string): SourceFile | undefined {
    if (!this.seen.has(path)) this.seen.set(path, this.files.get(path));
    return this.seen.get(path);
  }
}

function includesHeader(lexer: LexerSketch, grammar: GrammarSketch | undefined): boolean {
  return [...(grammar?.headers ?? [])].some((header) => lexer.headers.has(header));
}

function choiceOf(holder: string, { path, span }: PartnerComment): Choice {
  return { path: path && resolve(dirname(holder), path), reason: 'comment', span };
}

function cachedSketch<T>(
  cache: WeakMap<SourceFile, T>,
  file: SourceFile | undefined,
  sketch: (file: SourceFile) => T,
) {
  if (file && !cache.has(file)) cache.set(file, sketch(file));
  return file && cache.get(file);
}
