import { join } from 'node:path';
import * as lsp from 'vscode-languageserver/node';
import { commandKey, type ProjectCommand } from '../index';
import {
  CONSENT_REQUEST,
  FORGET_CONSENT_NOTIFICATION,
  type Consent,
  type ConsentQuestion,
} from '../protocol/commands';
import { failure, type Failure } from '../text/failure';
import { PROJECT_FILE } from '../text/limits';
import { printable } from '../text/printable';
import { unlinked } from './markup';
import type { SavedFiles } from './saved-files';
import { uriOfPath } from './uris';

const ALLOW = 'Allow';
const REASONS = {
  declined: 'you have not allowed it',
  untrusted: 'this workspace is not trusted',
  unasked: 'this editor cannot ask for your consent',
  elsewhere: 'Legwork cannot start a program in a browser or a virtual workspace',
};

/** Which commands the user allows. Only an answer to a question counts: no setting does, since a project can write those. */
export class Consents {
  private readonly answers = new Map<string, Promise<Consent>>();
  private readonly changed = new lsp.Emitter<undefined>();
  readonly onDidChange = this.changed.event;
  /** Grows when an answer that was given may no longer hold. */
  revision = 0;

  constructor(
    private readonly connection: lsp.Connection,
    private readonly client: lsp.ClientCapabilities,
    private readonly savedFiles: SavedFiles,
  ) {
    connection.onNotification(FORGET_CONSENT_NOTIFICATION, () => {
      this.answers.clear();
      this.announce();
    });
  }

  /** Why the command must not run, or nothing if it may. The user is asked once, unless `asksAgain` after a refusal. */
  async refusalOf(command: ProjectCommand, asksAgain = false): Promise<Failure | undefined> {
    const notRun = (reason: string) =>
      failure(`The ${command.kind} command in ${PROJECT_FILE} was not run, because ${reason}.`);
    if (!this.savedFiles.isLocal(command.folder)) return notRun(REASONS.elsewhere);
    const key = commandKey(command);
    let answer = this.answers.get(key);
    const isRetried = asksAgain && answer && (await Promise.race([answer, 'open'])) === 'declined';
    if (!answer || isRetried) this.answers.set(key, (answer = this.ask(command).catch(() => 'unasked')));
    const consent = await answer;
    if (consent !== 'allowed') return notRun(REASONS[consent] ?? REASONS.declined);
    if (isRetried) this.announce();
    return undefined;
  }

  private announce(): void {
    this.revision++;
    this.changed.fire(undefined);
  }

  private async ask(command: ProjectCommand): Promise<Consent> {
    const question = questionAbout(command);
    if (this.client.experimental?.legworkConsent)
      return this.connection.sendRequest(CONSENT_REQUEST, question);
    if (!this.client.window?.showMessage) return 'unasked';
    const chosen = await this.connection.sendRequest(lsp.ShowMessageRequest.type, {
      type: lsp.MessageType.Warning,
      // Some editors show only one line.
      message: `${question.message} ${unlinked(question.detail.replace(/\n+/g, ' '))}`,
      actions: [{ title: "Don't Allow" }, { title: ALLOW }],
    });
    return chosen?.title === ALLOW ? 'allowed' : 'declined';
  }
}

function questionAbout(command: ProjectCommand): ConsentQuestion {
  const { kind, line, folder } = command;
  return {
    command,
    key: commandKey(command),
    uri: uriOfPath(join(folder, PROJECT_FILE)),
    message: `Allow Legwork to run this ${kind} command from ${PROJECT_FILE}?`,
    detail: [
      `“${printable(line)}”`,
      `It runs in ${printable(folder)}, and can do anything that you can. If the command changes, Legwork asks again.`,
    ].join('\n\n'),
  };
}
