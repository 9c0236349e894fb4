import { basename, dirname, resolve } from 'node:path';
import type { Analysis } from '../../analysis/analysis';
import { SET_COMMAND } from '../../dialects/preprocessing/template-tree';
import { diagnostic, hasErrors, type Diagnostic } from '../../text/diagnostic';
import { isFailure } from '../../text/failure';
import { PROJECT_FILE } from '../../text/limits';
import { FILE_START } from '../../text/span';
import type { Inputs } from '../../workspace/inputs';
import type { Project } from '../../workspace/project';
import { SourceMap } from './source-map';

const INCLUSION = /^[ \t]*(?:#[ \t]*include[ \t]*"|(?:m4_)?s?include\([`[]*)([\w./-]+)/gm;

/** For an analysis of what the file's preprocess command printed. */
export function sourceMapOf(project: Project, path: string, analysis: Analysis): SourceMap | undefined {
  const source = analysis.version.options.isPreprocessed ? project.files.get(path) : undefined;
  const folder = project.commandOf(path, 'preprocess')?.folder ?? '';
  const read = (name: string) =>
    project.files.get(resolve(folder, name)) ?? project.files.get(resolve(dirname(path), name));
  return source && new SourceMap(source, analysis.file, read);
}

/** The diagnostics of a file as written, where the project shows that its generator reads another text. */
export function judgeAsWritten(
  project: Project,
  path: string,
  analysis: Analysis,
  found: readonly Diagnostic[],
  inputs: Inputs,
): readonly Diagnostic[] {
  if (analysis.version.options.isPreprocessed) return found;
  const command = project.commandOf(path, 'preprocess');
  if (command) {
    const printed = project.preprocessed(path);
    if (isFailure(printed)) return [diagnostic('preprocess-failed', FILE_START, printed.message)];
    const message = `The preprocess command “${command.line}” in ${PROJECT_FILE} was not run. To allow it, add --run-commands, or choose Allow when your editor asks.`;
    const kept = hasErrors(found)
      ? []
      : found.filter(({ code }) => !/^(?:preprocessed-file|unknown-dialect)$/.test(code));
    return [diagnostic('preprocessed-file', FILE_START, message), ...kept];
  }
  const includer = hasErrors(found) && includerOf(project, path, analysis, inputs);
  if (!includer) return found;
  const message = `This file is a fragment that ${basename(includer)} includes, so it was not checked. To check that file, ${SET_COMMAND}.`;
  return [diagnostic('preprocessed-file', FILE_START, message)];
}

/** Only its includer tells a plain fragment from a file that lacks its `%%`. */
function includerOf(project: Project, path: string, { kind, file }: Analysis, inputs: Inputs) {
  if (kind === 'unknown' || /^[ \t]*%%/m.test(file.text)) return undefined;
  const includes = (other: string) => {
    const text = project.files.peek(other)?.text ?? '';
    return (
      text.includes(basename(path)) &&
      [...text.matchAll(INCLUSION)].some(([, name]) => resolve(dirname(other), name) === path)
    );
  };
  const includer = project
    .finderAt(path)
    .near(path, kind)
    .find((other) => other !== path && includes(other));
  if (includer) inputs.read(includer);
  return includer;
}
