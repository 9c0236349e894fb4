import { runPreprocessCommand } from '../host/preprocess-command';
import { commandKey, type Project } from '../index';
import type { Consents } from './consents';
import { delay } from './delay';

/** A command waits for this pause in typing, so that most keystrokes start no program. */
const PAUSE_MILLISECONDS = 250;

/** Runs the preprocess commands of open files, for one version of each at a time. */
export class Preprocessing {
  private readonly running = new Map<string, AbortController>();
  /** The keys of the commands that have consent. */
  private readonly allowed = new Set<string>();

  constructor(
    private readonly project: Project,
    private readonly consents: Consents,
    /** Told of each file whose command has ended. */
    private readonly onEnd: (path: string) => void,
  ) {
    consents.onDidChange(() => this.allowed.clear());
  }

  /** Starts the file's command if its output is missing. True if that is sure to come, so a check should wait. */
  start(path: string): boolean {
    const { project } = this;
    this.stop(path);
    const command = project.commandOf(path, 'preprocess');
    if (!command || project.isExcluded(path) || project.preprocessed(path) !== undefined) return false;
    const run = new AbortController();
    this.running.set(path, run);
    const isAllowed = this.allowed.has(commandKey(command));
    void (async () => {
      if (isAllowed) await delay(PAUSE_MILLISECONDS);
      if (run.signal.aborted || (await this.consents.refusalOf(command))) return;
      this.allowed.add(commandKey(command));
      await runPreprocessCommand(project, path, command, run.signal);
      if (!run.signal.aborted) this.onEnd(path);
    })();
    return isAllowed;
  }

  /** Drops the file's output, and ends its command. */
  forget(path: string): void {
    this.stop(path);
    this.project.setPreprocessRun(path, undefined);
  }

  private stop(path: string): void {
    this.running.get(path)?.abort();
    this.running.delete(path);
  }
}
