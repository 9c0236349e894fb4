import { basename, dirname, join, relative, resolve, sep } from 'node:path';
import picomatch from 'picomatch';
import { readFlags, type Flag } from '../../dialects/build';
import { findCall } from '../../dialects/build-line';
import type { FileKind } from '../../dialects/dialect';
import { languageOfPath } from '../../dialects/registry';
import { shellWord } from '../../text/shell-words';
import type { Task } from '../../text/task';
import type { Files } from '../../workspace/files';
import { MAX_GLOB_LENGTH } from '../../workspace/settings/choices';
import { isInside } from '../../workspace/settings/settings';
import { cmakeRecipes } from './cmake';
import { makeRecipes } from './make';
import { mesonRecipes, type MesonValue } from './meson';
import { UNKNOWN, type Recipe } from './recipe';

export interface ProposedBuild {
  readonly path: string;
  readonly line: string;
  /** The build file that says so, and its line from 1. */
  readonly origin: { readonly path: string; readonly line: number };
}

/** Those that others are generated from come first. */
const MAKEFILES = ['Makefile.am', 'GNUmakefile.in', 'Makefile.in', 'GNUmakefile', 'makefile', 'Makefile'];
const CMAKE_LISTS = 'CMakeLists.txt';
const MESON_BUILD = 'meson.build';

/** How surely a recipe builds a file, by how it names that. The surest wins. */
const RANKS = { builtInRule: 1, pattern: 2, pathEnd: 3, path: 4 };

/** These only say where the output goes, or what else is written. */
const OUTPUT_FLAG =
  /^(?:o|out\w+|stdout|file-prefix(?:-map)?|report(?:-file)?|(?:header|tables|backup)-file|graph|xml|html|T|v|verbose)$/;

/** Whether `proposeBuilds` has a use for a file of this name. */
export function bearsOnBuilds(name: string): boolean {
  return isBuildFile(name) || languageOfPath(name) !== undefined;
}

function isBuildFile(path: string): boolean {
  return [...MAKEFILES, CMAKE_LISTS, MESON_BUILD].includes(basename(path)) || path.endsWith('.cmake');
}

/** A command line for each grammar and lexer among `paths` that a build file among them runs a generator on. Nothing is run. */
export function* proposeBuilds(files: Files, paths: readonly string[]): Task<ProposedBuild[]> {
  const sources = paths.filter((path) => languageOfPath(path));
  const present = new Set(sources);
  const proposals = new Map<string, ProposedBuild & { readonly rank: number }>();
  for (const recipe of recipesIn(files, paths, sources)) {
    if (!recipe) yield;
    const call = recipe && callIn(recipe.words);
    if (!recipe || !call) continue;
    const origin = { path: recipe.file.path, line: recipe.file.lines.lineAt(recipe.offset) + 1 };
    const named = recipe.words.filter(
      (word) => !word.startsWith('-') && languageOfPath(word)?.kind === call.kind,
    );
    for (const input of named.length > 0 ? named : recipe.inputs) {
      const exact = resolve(recipe.folder, input);
      const sought = present.has(exact)
        ? { found: [exact], rank: RANKS.path }
        : sourcesFor(input, recipe.folder, sources);
      const rank = recipe.isBuiltIn ? RANKS.builtInRule : sought.rank;
      for (const path of sought.found.filter((each) => languageOfPath(each)?.kind === call.kind))
        if (rank > (proposals.get(path)?.rank ?? 0))
          proposals.set(path, { path, line: call.line, origin, rank });
    }
  }
  return sources
    .flatMap((path) => proposals.get(path) ?? [])
    .map(({ path, line, origin }) => ({ path, line, origin }));
}

/** Of two recipes that fit a file as well, the first wins. Gives nothing between files, so that the caller can pause. */
function* recipesIn(
  files: Files,
  paths: readonly string[],
  sources: readonly string[],
): Iterable<Recipe | undefined> {
  const depthOf = (path: string) => path.split(sep).length;
  const topDown = paths.filter(isBuildFile).sort((a, b) => depthOf(a) - depthOf(b));
  const scopes = new Map<string, Map<string, string>>();
  const scopeAt = (folder: string): Map<string, string> | undefined =>
    scopes.get(folder) ?? (folder === dirname(folder) ? undefined : scopeAt(dirname(folder)));
  const mesonVariables = new Map<string, MesonValue>();
  const present = new Set(topDown);
  const makefiles: string[] = [];
  for (const path of topDown) {
    const [name, folder] = [basename(path), dirname(path)];
    if (MAKEFILES.includes(name)) {
      const isFirst = name === MAKEFILES.find((each) => present.has(join(folder, each)));
      if (isFirst) makefiles.unshift(path);
      continue;
    }
    const file = files.get(path);
    const scope = new Map(scopeAt(folder));
    if (name === CMAKE_LISTS) scopes.set(folder, scope);
    if (file) yield* name === MESON_BUILD ? mesonRecipes(file, mesonVariables) : cmakeRecipes(file, scope);
    yield;
  }
  // The nearest Makefile knows best.
  for (const path of makefiles) {
    const file = files.get(path);
    const mayBuild =
      sources.some((source) => isInside(source, dirname(path))) ||
      /yacc|bison|lex|lemon/i.test(file?.text ?? '');
    if (file && mayBuild) yield* makeRecipes(file, sources, (other) => files.get(other));
    yield;
  }
}

/** The line for `builds`, without what names files or is unknown. */
function callIn(words: readonly string[]): { readonly line: string; readonly kind: FileKind } | undefined {
  // Make's `@`, a quieting variable and the like stand before the program. A wrapper's command follows `--`.
  const bare = words.map((word) => word.replaceAll(UNKNOWN, '').replace(/^[@+(]+|^-(?=\w{3})/, ''));
  const first = bare.findIndex((word) => !/^(?:|!|then|else|do|env|-E|cmake|[A-Z_]+=.*)$/.test(word));
  for (const at of [first, words.indexOf('--') + 1]) {
    const { dialect, program } = findCall(shellWord(bare[at] ?? '')) ?? {};
    if (!dialect?.commandLine) continue;
    const { flags } = readFlags(words.slice(at + 1), dialect.commandLine);
    const kept = flags
      .flatMap(spelled)
      .filter((flag, index, all) => flag !== '-d' || all.indexOf(flag) === index);
    return { line: [program, ...kept].join(' '), kind: dialect.kind };
  }
  return undefined;
}

function spelled({ name, value, written }: Flag): string[] {
  if (name === 'header' || name === 'defines') return ['-d'];
  if (OUTPUT_FLAG.test(name) || written.includes(UNKNOWN) || (name === 'd' && value !== undefined)) return [];
  const isApart = value !== undefined && written.endsWith(` ${value}`);
  return [(isApart ? [written.slice(0, -value.length - 1), value] : [written]).map(shellWord).join(' ')];
}

/** The files that a path in a build file may stand for, if it is none of them. */
function sourcesFor(
  input: string,
  folder: string,
  sources: readonly string[],
): { found: string[]; rank: number } {
  if (input.length > MAX_GLOB_LENGTH) return { found: [], rank: 0 };
  const isInLoop = basename(input).includes(UNKNOWN);
  if (isInLoop) {
    // Behind an unknown folder are usually copies of the files beside the build file.
    const own = relative(folder, resolve(folder, input.startsWith(UNKNOWN) ? basename(input) : input));
    const matches = picomatch(own.replaceAll(sep, '/').replace(/\uFFFD+/g, '*') || '.');
    const found = sources.filter((path) => matches(relative(folder, path).replaceAll(sep, '/')));
    return { found: languageOfPath(input) ? found : [], rank: RANKS.pattern };
  }
  const tail =
    sep +
    input
      .slice(input.lastIndexOf(UNKNOWN) + 1)
      .replace(/^(?:\.*\/)+/, '')
      .replaceAll('/', sep);
  const fitting = sources.filter((path) => path.endsWith(tail));
  const near = fitting.filter((path) => isInside(path, folder));
  const found = near.length > 0 || !input.includes(UNKNOWN) ? near : fitting;
  return { found: found.length === 1 ? found : [], rank: RANKS.pathEnd };
}
