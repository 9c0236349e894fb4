import { basename, dirname, join } from 'node:path';
import { once, remembered } from '../../collections/memo';
import { languageOfPath } from '../../dialects/registry';
import { stemOf, type GrammarSketch, type LexerSketch } from '../../dialects/sketch';
import type { PartnerChoice } from './choice';

/** A project may keep the two halves in folders with these names, side by side or one in the other. */
const HALF_FOLDER = /^(?:lex(?:ers?)?|scan(?:ners?)?|pars(?:e|ers?)|grammars?|flex|bison|yacc)$/i;

/** A grammar is compared with no more lexers for one token. A token that more of them have tells none apart. */
const MAX_COMPARED = 32;

export interface Sketches {
  grammar(path: string): GrammarSketch | undefined;
  lexer(path: string): LexerSketch | undefined;
  /** What a lexer's comment says of its grammar. */
  namedGrammar(lexer: string): PartnerChoice | undefined;
}

/** Of the names in a folder, those that may be or hold a grammar or a lexer. */
export function pairableNames(names: readonly string[]): string[] {
  return names.filter((name) => languageOfPath(name) || HALF_FOLDER.test(name));
}

/** The folder, and the folders named for a half of a parser next to it. */
export function foldersNear(folder: string, namesIn: (folder: string) => readonly string[]): string[] {
  const halvesIn = (parent: string) =>
    namesIn(parent).flatMap((name) => (HALF_FOLDER.test(name) ? join(parent, name) : []));
  const around = HALF_FOLDER.test(basename(folder)) ? [dirname(folder), ...halvesIn(dirname(folder))] : [];
  return [...new Set([folder, ...halvesIn(folder), ...around])];
}

/** The grammars and lexers near one folder, by what could pair them. Each table is built on first use. */
export class FolderIndex {
  constructor(
    readonly grammars: readonly string[],
    readonly lexers: readonly string[],
    private readonly sketches: Sketches,
  ) {}

  readonly lexersNaming = lookUp(
    () => this.lexers,
    (path) => [this.sketches.namedGrammar(path)?.path ?? []].flat(),
  );
  readonly lexersIncluding = lookUp(
    () => this.lexers,
    (path) => this.sketches.lexer(path)?.headers ?? [],
  );
  readonly lexersWithStem = lookUp(
    () => this.lexers,
    (path) => [stemOf(path)],
  );
  readonly grammarsWithHeader = lookUp(
    () => this.grammars,
    (path) => this.sketches.grammar(path)?.headers ?? [],
  );
  readonly grammarsWithStem = lookUp(
    () => this.grammars,
    (path) => [stemOf(path)],
  );

  /** The grammars whose header the lexer includes. */
  ownersOf({ headers }: LexerSketch): string[] {
    return [...headers].flatMap(this.grammarsWithHeader);
  }

  /** The lexers that no header and no name ties to a grammar, and that might have this one's tokens. */
  freeLexersFor({ names, literals, prefix }: GrammarSketch): readonly string[] {
    if (this.freeLexers().length <= MAX_COMPARED) return this.freeLexers();
    const spellings = [...names].flatMap((name) => [name, prefix + name, name.toLowerCase()]);
    return [...spellings, ...literals]
      .map(this.freeLexersWith)
      .filter((lexers) => lexers.length <= MAX_COMPARED)
      .flat();
  }

  private readonly freeLexers = once(() =>
    this.lexers.filter((path) => {
      const lexer = this.sketches.lexer(path);
      return lexer && this.ownersOf(lexer).length + this.grammarsWithStem(stemOf(path)).length === 0;
    }),
  );

  private readonly freeLexersWith = lookUp(this.freeLexers, (path) => {
    const { words = [], literals = [] } = this.sketches.lexer(path) ?? {};
    return new Set([...words, ...literals]);
  });
}

/** Finds the paths that have a key, in their order. */
export function lookUp(
  paths: () => Iterable<string>,
  keysOf: (path: string) => Iterable<string>,
): (key: string) => readonly string[] {
  const table = once(() => {
    const byKey = new Map<string, string[]>();
    for (const path of paths()) for (const key of keysOf(path)) remembered(byKey, key, () => []).push(path);
    return byKey;
  });
  return (key) => table().get(key) ?? [];
}
