import { rehearsalsOf } from '../index';
import type { OpenDocument, Workspace } from './editor-workspace';
import type { Scheduler } from './scheduler';

/** In a server's whole life. After this many, nearly all of an edit's hot code is optimized. */
const REHEARSALS = 6;
/** One that takes longer is dropped: its edit may have made the grammar far harder. */
const MAX_MILLISECONDS = 1000;

/** Rehearses edits to a large grammar while the server has nothing else to do, so that the first real ones are quick. */
export class WarmUp {
  private remaining = REHEARSALS;

  constructor(
    private readonly workspace: Workspace,
    private readonly scheduler: Scheduler,
  ) {}

  /** Takes a document that has just been checked, and that nobody is typing in. An edit to it ends the work. */
  async offer({ uri, path }: OpenDocument): Promise<void> {
    const { workspace, scheduler } = this;
    const checked = workspace.checks.latest(path);
    if (!checked || this.remaining === 0) return;
    const isEdited = workspace.staleness(uri);
    for (const rehearsal of rehearsalsOf(workspace.project, path, checked, this.remaining)) {
      if (isEdited() || this.remaining === 0) return;
      this.remaining--;
      const deadline = performance.now() + MAX_MILLISECONDS;
      const isStale = () => isEdited() || performance.now() > deadline;
      await scheduler.run(rehearsal, { priority: 'background', isStale });
    }
  }
}
