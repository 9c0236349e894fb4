import { REHEARSAL_COUNT, rehearsalsOf } from '../index';
import type { OpenDocument, Workspace } from './editor-workspace';
import type { Scheduler } from './scheduler';

/** One that takes longer is dropped: its edit may have made the grammar far harder. */
const MAX_MILLISECONDS = 1000;

/** Rehearses edits to a large grammar while the server has nothing else to do, so that the first real ones are quick. */
export class WarmUp {
  /** Optimized code serves every file, so no rehearsal is started twice in a server's life. */
  private started = 0;

  constructor(
    private readonly workspace: Workspace,
    private readonly scheduler: Scheduler,
  ) {}

  /** Takes a document that has just been checked, and that nobody is typing in. An edit to it ends the work. */
  async offer({ uri, path }: OpenDocument): Promise<void> {
    const { workspace, scheduler } = this;
    const checked = workspace.checks.latest(path);
    if (!checked || this.started === REHEARSAL_COUNT) return;
    const isEdited = workspace.staleness(uri);
    const rehearsals = rehearsalsOf(workspace.project, path, checked);
    while (this.started < rehearsals.length && !isEdited()) {
      const rehearsal = rehearsals[this.started++];
      const deadline = performance.now() + MAX_MILLISECONDS;
      const isStale = () => isEdited() || performance.now() > deadline;
      await scheduler.run(rehearsal, { priority: 'background', isStale });
    }
  }
}
