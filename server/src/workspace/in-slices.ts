import type { Task } from '../text/task';
import type { Analysis } from '../analysis/analysis';
import type { CheckedFile, Project } from './project';

/** `Project.analysis` as a task. The file need not be open. */
export function* analyzing(project: Project, path: string): Task<Analysis | undefined> {
  const staged = project.staged(path);
  return staged && (yield* staged.completing());
}

/** `Project.check` as a task. Drop it if the file is edited. */
export function* checking(project: Project, path: string): Task<CheckedFile | undefined> {
  yield* analyzing(project, path);
  // Finding the partner reads it, which is a slice of its own.
  yield;
  return project.check(path);
}
