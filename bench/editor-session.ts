import { spawn } from 'node:child_process';
import { pathToFileURL } from 'node:url';
import {
  createProtocolConnection,
  type Hover,
  type Position,
  type ProtocolConnection,
} from 'vscode-languageserver/node';
import { CLEAN_ENVIRONMENT, LEGWORK } from './processes';

/** Plays an editor with one open file against a new `legwork lsp --stdio`. */
export class EditorSession {
  private readonly server = spawn(process.execPath, [LEGWORK, 'lsp', '--stdio'], {
    env: CLEAN_ENVIRONMENT,
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  private readonly connection: ProtocolConnection = createProtocolConnection(
    this.server.stdout,
    this.server.stdin,
  );
  private readonly uri: string;

  constructor(path: string) {
    this.uri = pathToFileURL(path).href;
    this.connection.listen();
  }

  async open(languageId: string, text: string): Promise<void> {
    await this.connection.sendRequest('initialize', { processId: null, rootUri: null, capabilities: {} });
    await this.connection.sendNotification('initialized', {});
    await this.connection.sendNotification('textDocument/didOpen', {
      textDocument: { uri: this.uri, languageId, version: 1, text },
    });
  }

  hover(position: Position): Promise<Hover | null> {
    return this.connection.sendRequest('textDocument/hover', { textDocument: { uri: this.uri }, position });
  }

  dispose(): void {
    this.connection.dispose();
    this.server.kill();
  }
}
