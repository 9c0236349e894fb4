import { basename, extname, relative, sep } from 'node:path';
import { groupBy } from '../../collections/groups';
import { languageOfPath } from '../../dialects/registry';
import { shellCommands } from '../../text/shell-words';
import type { SourceFile } from '../../text/source-file';
import { isInside } from '../../workspace/settings/settings';
import { Makefile, type MakeRule, type Place } from './makefile';
import { UNKNOWN, type Recipe } from './recipe';

const BUILT_IN = { grammar: ['YACC', 'YFLAGS'], lexer: ['LEX', 'LFLAGS'] };

/**
 * The recipes of a Makefile or a Makefile.am, those that win first: its rules for single files, its pattern rules,
 * and then the rules that Make and Automake have built in. `sources` are the project's grammars and lexers.
 */
export function* makeRecipes(
  file: SourceFile,
  sources: readonly string[],
  find: (path: string) => SourceFile | undefined,
): Iterable<Recipe> {
  const makefile = new Makefile(file, find);
  const { folder, rules, variables } = makefile;
  function* recipesOf(lines: readonly string[], inputs: readonly string[], target: string, place: Place) {
    const [first = UNKNOWN] = inputs;
    const automatic = { '<': first, '^': inputs.join(' '), '?': inputs.join(' '), '@': target };
    for (const line of lines)
      for (const words of shellCommands(makefile.expand(line, automatic, target)))
        yield { words, inputs: inputs.filter(isSource), folder, file: place.file, offset: place.offset };
  }
  const targetOf = (input: string) =>
    [...makefile.targetVariables.keys()].find(
      (target) => /\.c\w*$/.test(target) && stem(target) === stem(input),
    ) ?? UNKNOWN;

  const written = rules.filter(({ lines }) => lines.length > 0);
  const single = written.filter((rule) => !patternOf(rule));
  for (const rule of single) yield* recipesOf(rule.lines, rule.prerequisites, rule.targets[0], rule);

  const own = namedSources(makefile, sources);
  for (const rule of written) {
    const [start, end] = patternOf(rule)?.split('%') ?? [];
    if (!end) continue;
    for (const input of own.filter((path) => basename(path).startsWith(start) && path.endsWith(end)))
      yield* recipesOf(rule.lines, [input], targetOf(input), rule);
  }

  const withOwnRule = new Set(
    single.flatMap(({ prerequisites }) => prerequisites.map((path) => basename(path))),
  );
  function* builtIn(input: string, owner: string, place: Place) {
    if (withOwnRule.has(basename(input))) return;
    const [program, flags] = BUILT_IN[languageOfPath(input)?.kind ?? 'grammar'];
    const prefix = variables.has(`${owner}_${flags}`) ? owner : 'AM';
    const line = `$(${program}) $(${prefix}_${flags}) $(${flags})`;
    for (const recipe of recipesOf([line], [input], targetOf(input), place))
      yield { ...recipe, isBuiltIn: true };
  }
  if (file.path.endsWith('.am')) {
    for (const [name, assignment] of variables) {
      const owner = /^(?:(?:no)?dist_|EXTRA_)*(?!BUILT_)(.*)_SOURCES$/.exec(name)?.[1];
      if (owner)
        for (const input of makefile.words(assignment.value).filter(isSource))
          yield* builtIn(input, owner, assignment);
    }
  } else if (!makefile.isIncomplete) {
    for (const input of own.filter((path) => /\.[yl]$/.test(path)))
      yield* builtIn(input, 'AM', { file, offset: 0 });
  }
}

/** A general rule builds only what the Makefile names, as a source or as what is made from it. */
function namedSources({ folder, variables, rules }: Makefile, sources: readonly string[]): string[] {
  const words = [
    ...[...variables.values()].flatMap(({ value }) => value.split(/\s+/)),
    ...rules.flatMap(({ targets, prerequisites }) => [...targets, ...prerequisites]),
  ];
  const named = groupBy(
    words.filter((word) => extname(word)),
    stem,
  );
  return sources
    .filter((path) => isInside(path, folder))
    .map((path) => relative(folder, path).replaceAll(sep, '/'))
    .filter((path) =>
      named.get(stem(path))?.some((word) => word.includes(path.slice(0, -extname(path).length))),
    );
}

function isSource(path: string): boolean {
  return languageOfPath(path) !== undefined;
}

/** Without its folder and all endings, so `parse.tab.o` goes with `parse.y`. */
function stem(path: string): string {
  return basename(path).replace(/\..*/, '');
}

/** The names of the files that a rule such as `%.c: %.y` or `.y.c:` reads, with `%` for any text. */
function patternOf({ targets, prerequisites }: MakeRule): string | undefined {
  const pattern = prerequisites.find((word) => word.includes('%'));
  return pattern ? basename(pattern) : /^(\.\w+)\.\w+$/.exec(targets[0])?.[1].replace(/^/, '%');
}
