import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createProtocolConnection } from 'vscode-languageserver/node';
import { LEGWORK } from './cli';

/** What VS Code supports, as far as the server asks. */
export const FULL_CAPABILITIES = {
  textDocument: {
    hover: { contentFormat: ['markdown', 'plaintext'] },
    publishDiagnostics: { relatedInformation: true, tagSupport: { valueSet: [1, 2] }, versionSupport: true },
  },
};

/** Call inside `describe`. Gives a function that starts a server, which is stopped after the test. */
export function languageServers() {
  const started = [];
  afterEach(() => started.splice(0).forEach((client) => client.dispose()));
  return async ({ capabilities = FULL_CAPABILITIES, args = [], start = {}, initializes = true } = {}) => {
    const client = new LanguageClient(args);
    started.push(client);
    if (!initializes) return client;
    client.initialized = await client.request('initialize', {
      processId: null,
      rootUri: null,
      capabilities,
      ...start,
    });
    await client.notify('initialized', {});
    return client;
  };
}

/** Plays an editor against the built `legwork lsp --stdio`. */
export class LanguageClient {
  /** Every `publishDiagnostics` so far, in order. */
  published = [];
  #versions = new Map();
  #onPublish = () => {};

  constructor(args, program = LEGWORK) {
    this.process = spawn(process.execPath, [program, 'lsp', '--stdio', ...args], {
      stdio: ['pipe', 'pipe', 'inherit'],
    });
    this.exited = once(this.process, 'exit').then(([status]) => status);
    this.connection = createProtocolConnection(this.process.stdout, this.process.stdin);
    this.connection.onNotification('textDocument/publishDiagnostics', (parameters) => {
      this.published.push(parameters);
      this.#onPublish();
    });
    this.connection.listen();
  }

  /** The server gets all that `send` sends before it can answer any of it, however the two are scheduled. */
  async atOnce(send) {
    this.process.kill('SIGSTOP');
    try {
      await send();
    } finally {
      this.process.kill('SIGCONT');
    }
  }

  request(method, ...parameters) {
    return this.connection.sendRequest(method, ...parameters);
  }

  notify(method, ...parameters) {
    return this.connection.sendNotification(method, ...parameters);
  }

  open(uri, text, languageId = 'bison') {
    this.#versions.set(uri, 1);
    return this.notify('textDocument/didOpen', { textDocument: { uri, languageId, version: 1, text } });
  }

  edit(uri, ...contentChanges) {
    const version = this.#versions.get(uri) + 1;
    this.#versions.set(uri, version);
    return this.notify('textDocument/didChange', { textDocument: { uri, version }, contentChanges });
  }

  insert(uri, line, character, text) {
    return this.edit(uri, { range: { start: { line, character }, end: { line, character } }, text });
  }

  close(uri) {
    return this.notify('textDocument/didClose', { textDocument: { uri } });
  }

  /** A request about one position, such as `textDocument/hover`. */
  requestAt(method, uri, line, character, more = {}) {
    return this.request(method, { textDocument: { uri }, position: { line, character }, ...more });
  }

  /** Waits for the diagnostics of the document's latest version. */
  async diagnostics(uri) {
    const wanted = (publish) => publish.uri === uri && publish.version === this.#versions.get(uri);
    return (await this.publishWhere(wanted)).diagnostics;
  }

  async publishWhere(wanted) {
    while (!this.published.some(wanted)) {
      const crashed = this.exited.then((status) =>
        Promise.reject(new Error(`The server exited with ${status}.`)),
      );
      await Promise.race([new Promise((resolve) => (this.#onPublish = resolve)), crashed]);
    }
    return this.published.findLast(wanted);
  }

  dispose() {
    this.connection.dispose();
    this.process.kill();
  }
}
