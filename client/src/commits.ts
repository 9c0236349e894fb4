import * as vscode from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node';
import { COMMIT_CHANGED_NOTIFICATION, COMMITTED_TEXT_REQUEST } from '../../server/src/protocol/changes';

/** What is used of the API of VS Code's git extension. */
interface Git {
  readonly repositories: readonly Repository[];
  readonly onDidOpenRepository: vscode.Event<Repository>;
  getRepository(uri: vscode.Uri): Repository | null;
}

interface Repository {
  readonly state: { readonly HEAD?: { readonly commit?: string }; readonly onDidChange: vscode.Event<void> };
  show(revision: string, path: string): Promise<string>;
}

/** Gives the server each file's last commit, as the git extension has it. Legwork itself never runs git. */
export function shareCommits(client: LanguageClient, onChange: () => void): vscode.Disposable {
  const listeners: vscode.Disposable[] = [];
  let git: Git | undefined;

  function follow({ state }: Repository): void {
    let known: string | undefined;
    const look = () => {
      if (state.HEAD?.commit === known) return;
      known = state.HEAD?.commit;
      if (client.isRunning()) void client.sendNotification(COMMIT_CHANGED_NOTIFICATION).then(onChange);
    };
    listeners.push(state.onDidChange(look));
    look();
  }

  async function connect(): Promise<void> {
    const extension = vscode.extensions.getExtension<{ getAPI(version: 1): Git }>('vscode.git');
    if (git || !extension) return;
    try {
      git = (await extension.activate()).getAPI(1);
    } catch {
      // Git is turned off or missing, so files are compared with their text as opened.
      return;
    }
    git.repositories.forEach(follow);
    listeners.push(git.onDidOpenRepository(follow));
  }

  async function committedText({ uri }: { uri: string }): Promise<string | null> {
    const file = vscode.Uri.parse(uri);
    const repository = file.scheme === 'file' ? git?.getRepository(file) : undefined;
    const text = await repository?.show('HEAD', file.fsPath).catch(() => undefined);
    // An editor's text has no byte-order mark.
    return text?.replace(/^\uFEFF/, '') ?? null;
  }

  void connect();
  listeners.push(
    // The git extension is missing until the workspace is trusted.
    vscode.extensions.onDidChange(connect),
    client.onRequest(COMMITTED_TEXT_REQUEST, committedText),
  );
  return new vscode.Disposable(() => listeners.forEach((listener) => void listener.dispose()));
}
