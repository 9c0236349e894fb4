import { findChanges, type Diff } from '../index';
import { COMMITTED_TEXT_REQUEST } from '../protocol/changes';
import { failure, type Failure } from '../text/failure';
import type { FeatureContext } from './feature';

/** Compares files with their earlier versions. Only the editor knows the last commit, so it is asked once for each file. */
export class EditEffects {
  private readonly asked = new Map<string, Promise<void>>();
  /** Grows when a comparison under way may no longer hold. */
  private revision = 0;

  constructor(private readonly context: FeatureContext) {
    const { onDidChange, onDidClose, onDidChangeSettings, onDidChangeDisk } = context.documents;
    for (const onEvent of [onDidChange, onDidClose, onDidChangeSettings, onDidChangeDisk])
      onEvent(() => this.revision++);
  }

  forgetCommits(): void {
    this.asked.clear();
    this.revision++;
  }

  async isEdited(path: string): Promise<boolean> {
    const { earlier, project } = this.context.workspace;
    await this.loadCommit(path);
    return earlier.of(path) !== project.version(path);
  }

  /** It yields to all other work, and starts again after any edit. Nothing once it is stale. */
  async compare(path: string, isStale: () => boolean): Promise<Diff | Failure | undefined> {
    const { workspace, scheduler } = this.context;
    const { project, earlier } = workspace;
    while (!isStale()) {
      const { revision } = this;
      const options = {
        priority: 'background',
        isStale: () => isStale() || this.revision !== revision,
      } as const;
      const partner = (await scheduler.run(project.findPartners(path), options))?.at(0)?.path;
      await Promise.all([path, partner].map((each) => each && this.loadCommit(each)));
      const diff = await scheduler.run(findChanges(project, earlier, path), options);
      if (!options.isStale()) return diff ?? failure('The comparison failed.');
    }
    return undefined;
  }

  private loadCommit(path: string): Promise<void> {
    const { connection, client, workspace } = this.context;
    const { committed } = workspace.earlier;
    if (client.experimental?.legworkCommits && !this.asked.has(path)) {
      const loading: Promise<void> = connection
        .sendRequest<unknown>(COMMITTED_TEXT_REQUEST, { uri: workspace.uriOf(path) })
        .catch(() => null)
        .then(async (text) => {
          // An answer from before the last change of commit may come after the newer one.
          if (this.asked.get(path) !== loading) await this.loadCommit(path);
          else if (typeof text === 'string') committed.set(path, text);
          else committed.delete(path);
        });
      this.asked.set(path, loading);
    }
    return this.asked.get(path) ?? Promise.resolve();
  }
}
