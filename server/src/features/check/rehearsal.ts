import { isCompiled, type CompiledAnalysis } from '../../analysis/analysis';
import { applyEdits, insertion } from '../../text/edit';
import { textOf, type Span } from '../../text/span';
import type { Task } from '../../text/task';
import type { Disk, Files } from '../../workspace/files';
import { Project } from '../../workspace/project';
import type { CheckResult } from './check';
import { OpenChecks } from './open-checks';

/** An edit to a smaller grammar is quick even in cold code. A second copy of a larger one would take too much memory. */
const MIN_STATES = 1500;
const MAX_STATES = 20_000;

/**
 * Each edit writes something after a token of a rule: a fault, which the next edit takes back, or else that token
 * again. In any dialect, that changes the automaton.
 */
const FAULTS = [undefined, 'half_typed', '(', undefined, undefined, undefined, undefined, undefined];
export const REHEARSAL_COUNT = FAULTS.length;

/**
 * Checks of made-up edits to a large grammar, to be run in order. They give the engine cause to optimize the code
 * that the user's first edits will need. Each runs on a copy of the project, so nothing else can see it.
 */
export function rehearsalsOf(
  project: Project,
  path: string,
  { analysis, partners }: CheckResult,
): Task<CheckResult | undefined>[] {
  if (!isCompiled(analysis)) return [];
  const { file, tables } = analysis;
  if (tables.stateCount < MIN_STATES || tables.stateCount > MAX_STATES) return [];
  const copy = new Project(diskOf(project.files), project.settings);
  for (const each of [path, ...partners.map((partner) => partner.path)])
    copy.originals.set(each, { path: each, version: project.version(each) });
  const checks = new OpenChecks(copy);
  let { text } = file;
  return spreadTokens(analysis, REHEARSAL_COUNT).map(function* (token, edit) {
    const fault = FAULTS[edit];
    const edited = applyEdits(text, [insertion(token.end, ` ${fault ?? textOf(text, token)}`)]);
    if (!fault) text = edited;
    copy.files.open(path, edited, analysis.dialect.language.ids[0]);
    return checks.checkQuietly(path) ? undefined : yield* checks.check(path);
  });
}

/** Tokens in rules all over the file, the last first. */
function spreadTokens({ grammar, mentions }: CompiledAnalysis, count: number): Span[] {
  const uses = mentions.filter(({ role, symbol }) => role === 'use' && symbol < grammar.terminalCount);
  const places = Array.from({ length: count }, (_, edit) => Math.floor(((edit + 0.5) * uses.length) / count));
  return places.flatMap((place) => uses.at(place)?.span ?? []).sort((a, b) => b.end - a.end);
}

/** Shows each file as it is first asked for, saved or not. */
function diskOf(files: Files): Disk {
  return {
    stamp: (path) => files.peek(path) && '',
    read: (path) => files.peek(path)?.text,
    list: (folder) => files.namesIn(folder),
  };
}
