import { loadGrammar } from '../host/libraries';
import { Preview, type Answers, type ArgumentOf, type Change, type Place, type Question } from '../index';
import type { Task } from '../text/task';
import type { Consents } from './consents';
import { pathOf } from './uris';
import type { Workspace } from './editor-workspace';
import { PreviewCommand } from './preview-command';
import type { Scheduler } from './scheduler';

/** The questions whose answers do not rest on the sample's tokens. */
const WITHOUT_SAMPLE: readonly Question[] = ['firstSample', 'spell', 'ruleAt', 'placeOf', 'standardScopes'];

type Attempt = { readonly result: unknown } | { readonly pending: Promise<unknown> };

/** One preview in the server. An edit drops the work under way, and a question that was waiting gets its answer from the newer text. */
export class PreviewSession {
  private readonly preview: Preview;
  private readonly answers: Answers;
  private readonly command: PreviewCommand;
  private sampleVersion = 0;
  private filesVersion = 0;
  private refreshedVersion: number | undefined;
  private isClosed = false;

  constructor(
    private readonly workspace: Workspace,
    private readonly scheduler: Scheduler,
    consents: Consents,
    private readonly uri: string,
    private readonly onFilesChanged: () => void,
  ) {
    this.preview = new Preview(workspace.project, pathOf(uri), loadGrammar);
    this.answers = withUris(this.preview.answers, workspace);
    this.command = new PreviewCommand(this.preview, consents);
  }

  change(query: Change, argument: never): null {
    this.sampleVersion++;
    return this.preview[query](argument);
  }

  canAnswer(query: string): boolean {
    return Object.hasOwn(this.answers, query);
  }

  /** Gives nothing if the question is cancelled, the preview is closed or the work fails. */
  async ask<Asked extends Question>(
    query: Asked,
    argument: ArgumentOf<Asked>,
    isCancelled: () => boolean,
  ): Promise<{ readonly result: unknown } | undefined> {
    const attempt = () => {
      const { sampleVersion, filesVersion } = this;
      return {
        task: this.answer(query, argument),
        isOutdated: () => this.sampleVersion !== sampleVersion || this.filesVersion !== filesVersion,
      };
    };
    const isStale = () => this.isClosed || isCancelled();
    for (;;) {
      const done = await this.scheduler.runUntilCurrent(attempt, {
        priority: 'requested',
        isStale,
        title: 'Legwork: running the sample',
      });
      if (!done) return undefined;
      if ('result' in done.result) return done.result;
      await done.result.pending;
    }
  }

  /** Some file has changed, which may be one that the preview runs. */
  refreshSoon(): void {
    const version = ++this.filesVersion;
    const isStale = () => this.isClosed || this.filesVersion !== version;
    void this.scheduler.run(this.refresh(), { priority: 'requested', isStale });
  }

  close(): void {
    this.isClosed = true;
    this.command.stop();
    this.preview.dispose();
  }

  private *answer<Asked extends Question>(query: Asked, argument: ArgumentOf<Asked>): Task<Attempt> {
    yield* this.refresh();
    const pending = WITHOUT_SAMPLE.includes(query) ? undefined : this.command.pending();
    return pending ? { pending } : { result: yield* this.answers[query](argument) };
  }

  private *refresh(): Task<void> {
    if (this.refreshedVersion === this.filesVersion) return;
    const hasChanged = yield* this.preview.files.refresh();
    const hasNewCommand = this.command.use(this.workspace.project.commandOf(pathOf(this.uri), 'lexer'));
    if ((hasChanged || hasNewCommand) && this.refreshedVersion !== undefined) this.onFilesChanged();
    this.refreshedVersion = this.filesVersion;
  }
}

/** In the protocol, a place's path is a URI. */
function withUris(answers: Answers, workspace: Workspace): Answers {
  function withUri({ path, range }: Place): Place {
    return { path: workspace.uriOf(path), range };
  }
  return {
    ...answers,
    ruleAt: ({ path, range }) => answers.ruleAt({ path: pathOf(path), range }),
    *placeOf(rule) {
      const place = yield* answers.placeOf(rule);
      return place && withUri(place);
    },
    *scopeEdits(change) {
      return (yield* answers.scopeEdits(change)).map((edit) => ({ ...edit, ...withUri(edit) }));
    },
    *summary(options) {
      const { problem, ...summary } = yield* answers.summary(options);
      return {
        ...summary,
        problem: problem?.place ? { ...problem, place: withUri(problem.place) } : problem,
      };
    },
  };
}
