import * as vscode from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node';
import {
  CONSENT_REQUEST,
  FORGET_CONSENT_NOTIFICATION,
  type Consent,
  type ConsentQuestion,
} from '../../server/src/protocol/commands';

const ALLOWED = 'allowedCommands';
const ALLOW = 'Allow';
const SHOW = 'Show the File';

/** Asks before a project's command runs. Answers go in VS Code's own storage, which no file of a project can write. */
export function askForConsent(
  client: LanguageClient,
  { workspaceState }: vscode.ExtensionContext,
): vscode.Disposable {
  const allowed = () => workspaceState.get<readonly string[]>(ALLOWED, []);

  async function answer({ key, uri, message, detail }: ConsentQuestion): Promise<Consent> {
    if (!vscode.workspace.isTrusted) return 'untrusted';
    if (allowed().includes(key)) return 'allowed';
    // The first button has the focus, and the dialog may open while the user is typing.
    const chosen = await vscode.window.showWarningMessage(message, { modal: true, detail }, SHOW, ALLOW);
    if (chosen === SHOW) void vscode.window.showTextDocument(vscode.Uri.parse(uri));
    if (chosen !== ALLOW) return 'declined';
    await workspaceState.update(ALLOWED, [...allowed(), key]);
    return 'allowed';
  }

  return vscode.Disposable.from(
    client.onRequest<Consent, unknown>(CONSENT_REQUEST, answer),
    vscode.workspace.onDidGrantWorkspaceTrust(() => askAgain(client)),
    vscode.commands.registerCommand('legwork.forgetCommands', async () => {
      await workspaceState.update(ALLOWED, undefined);
      await askAgain(client);
    }),
  );
}

/** About each command that is needed and not allowed. */
export function askAgain(client: LanguageClient): Promise<void> {
  return client.sendNotification(FORGET_CONSENT_NOTIFICATION);
}
