import type { CommandKind } from './choices';

/** A line for the shell. One that a project file names may run only with the user's consent. */
export interface ProjectCommand {
  readonly kind: CommandKind;
  readonly line: string;
  /** Where it runs. */
  readonly folder: string;
}

/** What a user agrees to. A command with another key needs consent of its own. */
export function commandKey({ kind, line, folder }: ProjectCommand): string {
  return JSON.stringify([kind, line, folder]);
}
