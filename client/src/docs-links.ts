import * as vscode from 'vscode';
import type { Middleware } from 'vscode-languageclient/node';

const OPEN_DOCS = 'legwork.openDocs';

/**
 * VS Code would open a code's link as source. This shows its entry rendered, and on a page of its own: the
 * Markdown preview scrolls to a heading only once, and misses it if the style sheets arrive after that.
 */
export const linkDiagnosticsToDocs: Middleware['handleDiagnostics'] = (uri, diagnostics, next) => {
  for (const { code } of diagnostics) {
    if (typeof code !== 'object') continue;
    const query = JSON.stringify([`../dist/diagnostics/${code.target.fragment}.md`]);
    code.target = vscode.Uri.from({ scheme: 'command', path: OPEN_DOCS, query });
  }
  next(uri, diagnostics);
};

export function offerDocs({ extensionUri: root }: vscode.ExtensionContext): vscode.Disposable {
  return vscode.commands.registerCommand(OPEN_DOCS, (page: string) =>
    vscode.commands.executeCommand('markdown.showPreviewToSide', vscode.Uri.joinPath(root, 'docs', page)),
  );
}
