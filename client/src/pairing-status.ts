import * as vscode from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node';
import { CHECKED_NOTIFICATION, PAIRING_REQUEST, type PairingStatus } from '../../server/src/protocol/pairing';
import { chooseDialect } from './choose-dialect';
import { choosePartner, partnerKind, REASONS } from './choose-partner';
import { fileName, withoutIcons } from './labels';
import { followRenames } from './lexers-setting';
import { isSaved } from './paths';

const COMMAND = 'legwork.choosePartner';
const DIALECT_COMMAND = 'legwork.chooseDialect';

/** Shows the active file's dialect, and its lexer or grammar, in the status bar. A click changes either. */
export function showPairing(client: LanguageClient): vscode.Disposable {
  const item = vscode.window.createStatusBarItem('legwork.pairing', vscode.StatusBarAlignment.Right, 101);
  item.name = 'Legwork: Lexer and Grammar';
  item.command = COMMAND;
  const dialect = vscode.window.createStatusBarItem('legwork.dialect', vscode.StatusBarAlignment.Right, 102);
  dialect.name = 'Legwork: Dialect';
  dialect.command = DIALECT_COMMAND;
  const activeUri = () => vscode.window.activeTextEditor?.document.uri;

  async function statusOf(uri: vscode.Uri | undefined): Promise<PairingStatus | null> {
    if (!uri || !client.isRunning()) return null;
    return client
      .sendRequest<PairingStatus | null>(PAIRING_REQUEST, { uri: uri.toString() })
      .catch(() => null);
  }

  async function update(): Promise<void> {
    const uri = activeUri();
    const status = await statusOf(uri);
    if (uri !== activeUri()) return;
    if (status) {
      dialect.text = `Read as ${status.readAs}`;
      const source = status.isNamed ? 'A setting or a build names' : 'Legwork detected';
      dialect.tooltip = `${source} this dialect.\nClick to choose another.`;
      dialect.show();
    } else dialect.hide();
    if (!status || !isSaved(uri)) return item.hide();
    const kind = partnerKind(status);
    const partners = status.partners.map(({ uri, reason }) => ({
      name: fileName(vscode.Uri.parse(uri)),
      reason,
    }));
    const names = partners.map(({ name }) => withoutIcons(name)).join(', ');
    item.text = names ? `$(link) ${kind === 'lexer' ? 'Lexer' : 'Grammar'}: ${names}` : `$(link) No ${kind}`;
    const lines = partners.map(({ name, reason }) => `Checked against ${name}: ${REASONS[reason]}.`);
    item.tooltip = [...lines, `Click to choose the ${kind}.`].join('\n');
    item.show();
  }

  const offer = (command: string, choose: typeof choosePartner) =>
    vscode.commands.registerCommand(command, async () => {
      const uri = activeUri();
      const status = await statusOf(uri);
      if (isSaved(uri) && status) await choose(uri, status);
      else void vscode.window.showInformationMessage('Open a saved grammar or lexer first.');
    });

  void update();
  return vscode.Disposable.from(
    item,
    dialect,
    vscode.window.onDidChangeActiveTextEditor(update),
    client.onNotification(CHECKED_NOTIFICATION, ({ uri }: { uri: string }) => {
      if (uri === activeUri()?.toString()) void update();
    }),
    vscode.workspace.onDidRenameFiles(({ files }) => followRenames(files)),
    offer(COMMAND, choosePartner),
    offer(DIALECT_COMMAND, chooseDialect),
  );
}
