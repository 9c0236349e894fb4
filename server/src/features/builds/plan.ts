import { applyEdits, findNodeAtLocation, modify, parse, parseTree } from 'jsonc-parser';
import { dirname, join, relative, sep } from 'node:path';
import { DIALECTS, languageOfPath } from '../../dialects/registry';
import { failure, type Failure } from '../../text/failure';
import { PROJECT_FILE } from '../../text/limits';
import type { Task } from '../../text/task';
import type { Files } from '../../workspace/files';
import { faultText, nearestProjectFile } from '../../workspace/settings/project-file';
import { proposeBuilds, type ProposedBuild } from './propose';

export interface BuildsPlan {
  /** The project file that holds for the folder, or else a new one in it. */
  readonly path: string;
  /** Its whole text with the builds added. Its comments and entries stay. */
  readonly text: string;
  readonly builds: readonly (ProposedBuild & { readonly key: string })[];
  /** The grammars and lexers that would still have no build. */
  readonly missing: readonly string[];
}

/** What `builds` lacks for the files under a folder. `paths` are its grammars, lexers and build files. */
export function* planBuilds(
  files: Files,
  folder: string,
  paths: readonly string[],
): Task<BuildsPlan | Failure> {
  const projectFile = nearestProjectFile(files, folder);
  const path = projectFile?.path ?? join(folder, PROJECT_FILE);
  if (projectFile?.faults.length) return failure(faultText(path, projectFile.faults[0]));
  const lacksBuild = (source: string) =>
    nearestProjectFile(files, dirname(source))?.path === projectFile?.path &&
    !projectFile?.excludes(source) &&
    !projectFile?.settings.builds?.some((entry) => entry.covers(source));
  const wanted = new Set(paths.filter((each) => hasGenerator(each) && lacksBuild(each)));
  const builds = (yield* proposeBuilds(files, paths))
    .filter((build) => wanted.delete(build.path))
    .map((build) => ({ ...build, key: relative(dirname(path), build.path).replaceAll(sep, '/') }));
  return { path, text: withBuilds(files.get(path)?.text ?? '', builds), builds, missing: [...wanted] };
}

function hasGenerator(path: string): boolean {
  return DIALECTS.some(({ language, commandLine }) => commandLine && language === languageOfPath(path));
}

function withBuilds(text: string, builds: BuildsPlan['builds']): string {
  const indent = /^[ \t]+(?=")/m.exec(text)?.[0] ?? '  ';
  const eol = text.includes('\r\n') ? '\r\n' : '\n';
  const formattingOptions = { insertSpaces: !indent.includes('\t'), tabSize: indent.length, eol };
  const start = parse(text) === undefined ? `${text}${/[^\n]$/.test(text) ? eol : ''}{}${eol}` : text;
  const set = (edited: string, { key, line }: (typeof builds)[number]) =>
    applyEdits(edited, modify(edited, ['builds', key], line, { formattingOptions }));
  const present = parse(start).builds ?? {};
  const fresh = builds.filter(({ key }) => !Object.hasOwn(present, key));
  const last = fresh.pop();
  const edited = [...builds.filter(({ key }) => Object.hasOwn(present, key)), ...(last ? [last] : [])].reduce(
    set,
    start,
  );
  // Each `modify` parses the whole text, so the other new entries are written before the last one.
  const root = parseTree(edited);
  const offset = root && last && findNodeAtLocation(root, ['builds', last.key])?.parent?.offset;
  if (offset === undefined) return edited;
  const margin = /^[ \t]*/.exec(edited.slice(edited.lastIndexOf('\n', offset) + 1))?.[0];
  const entries = fresh.map(
    ({ key, line }) => `${JSON.stringify(key)}: ${JSON.stringify(line)},${eol}${margin}`,
  );
  return edited.slice(0, offset) + entries.join('') + edited.slice(offset);
}
