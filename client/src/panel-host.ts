import * as vscode from 'vscode';
import { answerCall, type CallMessage, type Calls, type Handlers, type PageMessage } from './panel-messages';

/** Shows a bundled page in a webview, answers its calls and sends it events. `connect` is the other end. */
export class PanelHost<PageCalls extends Calls<PageCalls>, Events> {
  private isDisposed = false;

  constructor(
    readonly panel: vscode.WebviewPanel,
    extensionUri: vscode.Uri,
    /** A key of `pageBundles` in `scripts/build.ts`. */
    bundle: string,
    handlers: Handlers<PageCalls>,
  ) {
    const { webview } = panel;
    const folder = vscode.Uri.joinPath(extensionUri, 'dist', 'pages');
    webview.options = { enableScripts: true, localResourceRoots: [folder] };
    webview.onDidReceiveMessage(async (call: CallMessage) => this.post(await answerCall(handlers, call)));
    webview.html = emptyPage(webview, folder, bundle);
    panel.onDidDispose(() => (this.isDisposed = true));
  }

  send<Name extends keyof Events & string>(name: Name, value: Events[Name]): void {
    this.post({ kind: 'event', name, value });
  }

  private post(message: PageMessage): void {
    if (!this.isDisposed) void this.panel.webview.postMessage(message);
  }
}

/** The only HTML that is built from a string. None of it comes from a user. */
function emptyPage(webview: vscode.Webview, folder: vscode.Uri, bundle: string): string {
  const nonce = crypto.getRandomValues(new Uint32Array(4)).join('-');
  const address = (extension: string) =>
    webview.asWebviewUri(vscode.Uri.joinPath(folder, `${bundle}.${extension}`)).toString();
  const policy = [
    "default-src 'none'",
    `script-src 'nonce-${nonce}'`,
    `style-src ${webview.cspSource} 'nonce-${nonce}'`,
    `font-src ${webview.cspSource}`,
  ];
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy.join('; ')}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="stylesheet" href="${address('css')}">
</head>
<body><div id="page"></div><script nonce="${nonce}" src="${address('js')}"></script></body>
</html>`;
}
