import { posix } from 'node:path';
import * as vscode from 'vscode';
import type { Middleware } from 'vscode-languageclient/node';

const OPEN_DOCS = 'legwork.openDocs';

/** VS Code would open a linked page as source, and at its top. This shows it rendered, at the code's entry. */
export const linkDiagnosticsToDocs: Middleware['handleDiagnostics'] = (uri, diagnostics, next) => {
  for (const { code } of diagnostics) {
    if (typeof code !== 'object') continue;
    const query = JSON.stringify([`diagnostics/${posix.basename(code.target.path)}`, code.target.fragment]);
    code.target = vscode.Uri.from({ scheme: 'command', path: OPEN_DOCS, query });
  }
  next(uri, diagnostics);
};

export function offerDocs({ extensionUri }: vscode.ExtensionContext): vscode.Disposable {
  return vscode.commands.registerCommand(OPEN_DOCS, (page: string, fragment = '') =>
    vscode.commands.executeCommand(
      'markdown.showPreviewToSide',
      vscode.Uri.joinPath(extensionUri, 'docs', page).with({ fragment }),
    ),
  );
}
