import * as vscode from 'vscode';

/**
 * Registers a command on a grammar or a lexer. A menu gives it a URI, and a link a URI's text and perhaps more.
 * The palette gives nothing, so it takes the active document if that `fits`.
 */
export function registerFileCommand(
  name: string,
  fits: (document: vscode.TextDocument) => boolean,
  run: (uri: vscode.Uri, detail: unknown) => unknown,
): vscode.Disposable {
  return vscode.commands.registerCommand(name, (given?: unknown, detail?: unknown) => {
    const active = vscode.window.activeTextEditor?.document;
    const named = typeof given === 'string' ? vscode.Uri.parse(given) : given;
    const uri = named instanceof vscode.Uri ? named : active && fits(active) && active.uri;
    return uri
      ? run(uri, detail)
      : void vscode.window.showInformationMessage('Open a grammar or a lexer first.');
  });
}
