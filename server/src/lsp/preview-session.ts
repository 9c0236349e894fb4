import { setTimeout } from 'node:timers/promises';
import { URI } from 'vscode-uri';
import {
  Preview,
  type Answers,
  type ArgumentOf,
  type Change,
  type Question,
} from '../features/preview/preview';
import type { Place } from '../features/preview/views';
import type { LoadGrammar } from '../analysis/textmate/engine';
import type { Workspace } from './documents';
import type { Task } from '../text/task';
import { pathOf } from './document-sync';
import { AFTER_EDIT_MILLISECONDS, runWithRestarts } from './restarts';
import { runInSlices } from './slices';

const loadGrammar: LoadGrammar = async (text) => (await import('../host/textmate-engine')).loadGrammar(text);

/** One preview in the server. An edit drops the work under way, and a question that was waiting gets its answer from the newer text. */
export class PreviewSession {
  private readonly preview: Preview;
  private readonly answers: Answers;
  private sampleVersion = 0;
  private filesVersion = 0;
  private refreshedVersion: number | undefined;
  private debounce: Promise<void> | undefined;
  private isClosed = false;

  constructor(
    workspace: Workspace,
    uri: string,
    private readonly onFilesChanged: () => void,
  ) {
    this.preview = new Preview(workspace.project, pathOf(uri), loadGrammar);
    this.answers = withUris(this.preview.answers, workspace);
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
    while (this.debounce) await this.debounce;
    const attempt = () => {
      const { sampleVersion, filesVersion } = this;
      return {
        task: this.answering(query, argument),
        isOutdated: () => this.sampleVersion !== sampleVersion || this.filesVersion !== filesVersion,
      };
    };
    return runWithRestarts(attempt, () => this.isClosed || isCancelled());
  }

  /** Some file has changed, which may be one that the preview runs. */
  refreshSoon(): void {
    const version = ++this.filesVersion;
    const isOvertaken = () => this.isClosed || this.filesVersion !== version;
    this.debounce = setTimeout(AFTER_EDIT_MILLISECONDS).then(() => {
      if (this.filesVersion === version) this.debounce = undefined;
      if (!isOvertaken()) void runInSlices(this.refreshing(), isOvertaken);
    });
  }

  close(): void {
    this.isClosed = true;
    this.preview.dispose();
  }

  private *answering<Asked extends Question>(query: Asked, argument: ArgumentOf<Asked>): Task<unknown> {
    yield* this.refreshing();
    return yield* this.answers[query](argument);
  }

  private *refreshing(): Task<void> {
    if (this.refreshedVersion === this.filesVersion) return;
    const hasChanged = yield* this.preview.files.refreshing();
    if (hasChanged && this.refreshedVersion !== undefined) this.onFilesChanged();
    this.refreshedVersion = this.filesVersion;
  }
}

/** In the protocol, a place's path is a URI. */
function withUris(answers: Answers, workspace: Workspace): Answers {
  function withUri({ path, range }: Place): Place {
    const open = workspace.documents().find((document) => document.path === path);
    return { path: open?.uri ?? URI.file(path).toString(), range };
  }
  return {
    ...answers,
    ruleAt: ({ path, range }) => answers.ruleAt({ path: pathOf(path), range }),
    *placeOf(rule) {
      const place = yield* answers.placeOf(rule);
      return place && withUri(place);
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
