import { basename } from 'node:path';
import * as vscode from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node';
import { CHECKED_NOTIFICATION, PAIRING_REQUEST, type PairingStatus } from '../../server/src/protocol/pairing';
import { choosePartner, partnerKind, REASONS } from './choose-partner';
import { withoutIcons } from './labels';
import { followRenames } from './lexers-setting';

const COMMAND = 'legwork.choosePartner';

/** Shows the active file's lexer or grammar in the status bar. A click changes it. */
export function showPairing(client: LanguageClient): vscode.Disposable {
  const item = vscode.window.createStatusBarItem('legwork.pairing', vscode.StatusBarAlignment.Right, 101);
  item.name = 'Legwork: Lexer and Grammar';
  item.command = COMMAND;
  const activeUri = () => vscode.window.activeTextEditor?.document.uri;

  async function statusOf(uri: vscode.Uri | undefined): Promise<PairingStatus | null> {
    // A setting can name only a file that has a path.
    if (uri?.scheme !== 'file' || !client.isRunning()) return null;
    return client
      .sendRequest<PairingStatus | null>(PAIRING_REQUEST, { uri: uri.toString() })
      .catch(() => null);
  }

  async function update(): Promise<void> {
    const uri = activeUri();
    const status = await statusOf(uri);
    if (uri !== activeUri()) return;
    if (!status) return item.hide();
    const kind = partnerKind(status);
    const partners = status.partners.map(({ uri, reason }) => ({
      name: basename(vscode.Uri.parse(uri).fsPath),
      reason,
    }));
    const names = partners.map(({ name }) => withoutIcons(name)).join(', ');
    item.text = names ? `$(link) ${kind === 'lexer' ? 'Lexer' : 'Grammar'}: ${names}` : `$(link) No ${kind}`;
    const lines = partners.map(({ name, reason }) => `Checked against ${name}: ${REASONS[reason]}.`);
    item.tooltip = [...lines, `Click to choose the ${kind}.`].join('\n');
    item.show();
  }

  void update();
  return vscode.Disposable.from(
    item,
    vscode.window.onDidChangeActiveTextEditor(update),
    client.onNotification(CHECKED_NOTIFICATION, ({ uri }: { uri: string }) => {
      if (uri === activeUri()?.toString()) void update();
    }),
    vscode.workspace.onDidRenameFiles(({ files }) => followRenames(files)),
    vscode.commands.registerCommand(COMMAND, async () => {
      const uri = activeUri();
      const status = await statusOf(uri);
      if (uri && status) await choosePartner(uri, status);
      else void vscode.window.showInformationMessage('Open a saved grammar or lexer first.');
    }),
  );
}
