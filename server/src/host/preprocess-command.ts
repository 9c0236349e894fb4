import type { Project, ProjectCommand } from '../index';
import { runCommand } from './run-command';

/** Runs a file's preprocess command on its present text, and gives the project the result. It takes consent. */
export async function runPreprocessCommand(
  project: Project,
  path: string,
  command: ProjectCommand,
  signal?: AbortSignal,
): Promise<void> {
  const version = project.version(path);
  if (!version) return;
  const input = version.file.text;
  const printed = await runCommand(command, input, version.limits, signal);
  if (!signal?.aborted) project.setPreprocessRun(path, { command, input, printed });
}
