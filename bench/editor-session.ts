import { execFileSync, spawn } from 'node:child_process';
import { EventEmitter, once } from 'node:events';
import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { TextDocument } from 'vscode-languageserver-textdocument';
import {
  createProtocolConnection,
  FileChangeType,
  StreamMessageReader,
  StreamMessageWriter,
  type ClientCapabilities,
  type Diagnostic,
  type PublishDiagnosticsParams,
} from 'vscode-languageserver/node';
import { CLEAN_ENVIRONMENT, LEGWORK } from './processes';

export interface Edit {
  readonly offset: number;
  readonly removed: number;
  readonly inserted: string;
}

/** Plays an editor that types in one file, against a new `legwork lsp --stdio`. */
export class EditorSession {
  private readonly server = spawn(process.execPath, [LEGWORK, 'lsp', '--stdio'], {
    env: CLEAN_ENVIRONMENT,
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  /** A message that the server's end cuts short would keep a timer going, and the benchmark from ending. */
  private readonly reader = Object.assign(new StreamMessageReader(this.server.stdout), {
    partialMessageTimeout: 0,
  });
  private readonly connection = createProtocolConnection(
    this.reader,
    new StreamMessageWriter(this.server.stdin),
  );
  private readonly published = new EventEmitter();
  private readonly document: TextDocument;
  private checkedVersion = 0;
  private diagnostics: Diagnostic[] = [];
  /** The other open files that have had no diagnostics yet. */
  private readonly unchecked = new Set<string>();

  constructor(path: string, languageId: string, text: string) {
    this.document = TextDocument.create(pathToFileURL(path).href, languageId, 1, text);
    this.connection.onNotification(
      'textDocument/publishDiagnostics',
      ({ uri, version = 0, diagnostics }: PublishDiagnosticsParams) => {
        this.unchecked.delete(uri);
        if (uri === this.document.uri) [this.checkedVersion, this.diagnostics] = [version, diagnostics];
        // A file that no longer compiles would be quick for the wrong reason.
        const broken = diagnostics.find(({ code }) =>
          /^(?:syntax-error|internal-error|limit-exceeded)$/.test(String(code)),
        );
        this.published.emit(broken ? 'error' : 'diagnostics', broken && new Error(String(broken.message)));
      },
    );
    this.connection.onRequest('client/registerCapability', () => null);
    this.connection.listen();
  }

  async open(capabilities: ClientCapabilities = {}): Promise<void> {
    await this.initialize(capabilities);
    await this.openDocument();
  }

  async initialize(capabilities: ClientCapabilities): Promise<void> {
    await this.connection.sendRequest('initialize', { processId: null, rootUri: null, capabilities });
    await this.connection.sendNotification('initialized', {});
  }

  async openDocument(): Promise<void> {
    const { uri, languageId, version } = this.document;
    await this.connection.sendNotification('textDocument/didOpen', {
      textDocument: { uri, languageId, version, text: this.document.getText() },
    });
  }

  /** Opens more grammars and lexers, and waits for their diagnostics. */
  async openOthers(paths: readonly string[]): Promise<void> {
    for (const path of paths) {
      const uri = pathToFileURL(path).href;
      const languageId = path.endsWith('.y') ? 'bison' : 'flex';
      this.unchecked.add(uri);
      await this.connection.sendNotification('textDocument/didOpen', {
        textDocument: { uri, languageId, version: 1, text: readFileSync(path, 'utf8') },
      });
    }
    while (this.unchecked.size > 0) await once(this.published, 'diagnostics');
  }

  reportDeleted(paths: readonly string[]): Promise<void> {
    const changes = paths.map((path) => ({ uri: pathToFileURL(path).href, type: FileChangeType.Deleted }));
    return this.connection.sendNotification('workspace/didChangeWatchedFiles', { changes });
  }

  hasDiagnostic(code: string): boolean {
    return this.diagnostics.some((diagnostic) => diagnostic.code === code);
  }

  get text(): string {
    return this.document.getText();
  }

  /** Makes one new version. Of several edits, the last in the text must come first. */
  async edit(...edits: Edit[]): Promise<void> {
    const { document } = this;
    const contentChanges = edits.map(({ offset, removed, inserted }) => ({
      range: { start: document.positionAt(offset), end: document.positionAt(offset + removed) },
      text: inserted,
    }));
    const textDocument = { uri: document.uri, version: document.version + 1 };
    await this.connection.sendNotification('textDocument/didChange', { textDocument, contentChanges });
    TextDocument.update(document, contentChanges, textDocument.version);
  }

  get isChecked(): boolean {
    return this.checkedVersion === this.document.version;
  }

  /** Waits for the diagnostics of the latest version. */
  async checked(): Promise<void> {
    while (!this.isChecked) await once(this.published, 'diagnostics');
  }

  /** The answer to a request such as `textDocument/hover`, as JSON. */
  async ask(method: string, offset: number): Promise<string> {
    const parameters = {
      textDocument: { uri: this.document.uri },
      position: this.document.positionAt(offset),
    };
    return JSON.stringify(await this.connection.sendRequest(method, parameters));
  }

  /** A request that takes no work, since its file is not open. */
  async ping(): Promise<void> {
    await this.connection.sendRequest('textDocument/foldingRange', {
      textDocument: { uri: 'untitled:none' },
    });
  }

  /** How many edits would format the file. */
  async format(): Promise<number> {
    const edits = await this.connection.sendRequest<unknown[]>('textDocument/formatting', {
      textDocument: { uri: this.document.uri },
      options: { tabSize: 4, insertSpaces: true },
    });
    return edits.length;
  }

  /** Waits until the lexer's TextMate grammar is written and checked. */
  async writeTextMate(output: string): Promise<void> {
    const parameters = { uri: this.document.uri, output };
    const { failure } = await this.connection.sendRequest<{ failure?: string }>(
      'legwork/writeTextMate',
      parameters,
    );
    if (failure !== undefined) throw new Error(failure);
  }

  /** Sets off the search for the fixes of the first conflict, and waits for its end. */
  async askForFixes(): Promise<void> {
    const conflict = this.diagnostics.find(({ code }) => code === 'shift-reduce-conflict');
    if (!conflict) throw new Error('The input has no conflict.');
    await this.connection.sendRequest('textDocument/codeAction', {
      textDocument: { uri: this.document.uri },
      range: conflict.range,
      context: { diagnostics: [conflict] },
    });
  }

  residentBytes(): number {
    return 1024 * Number(execFileSync('ps', ['-o', 'rss=', '-p', String(this.server.pid)]));
  }

  dispose(): void {
    this.connection.dispose();
    this.server.kill();
  }
}
