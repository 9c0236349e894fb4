import * as vscode from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node';
import type { Listing } from '../../../server/src/protocol/pictures';
import { fileName } from '../labels';
import { LISTING_LANGUAGE } from '../languages';
import { ask, EDIT_DELAY_MILLISECONDS } from './ask';
import { colour, LEGEND, RULE_NUMBER, STATE_NUMBER } from './listing-syntax';

const SCHEME = 'legwork-states';

/** Each grammar's states as a read-only document, in which a number leads to its state or rule. */
export class StateListings {
  private readonly changed = new vscode.EventEmitter<vscode.Uri>();
  /** By the grammar's URI. */
  private readonly places = new Map<string, Omit<Listing, 'text'>>();
  private readonly stale = new Set<string>();
  private readonly underWay = new Map<string, Promise<string>>();
  private timer: NodeJS.Timeout | undefined;

  constructor(private readonly client: LanguageClient) {}

  register(): vscode.Disposable {
    return vscode.Disposable.from(
      this.changed,
      { dispose: () => clearTimeout(this.timer) },
      vscode.workspace.registerTextDocumentContentProvider(SCHEME, {
        onDidChange: this.changed.event,
        provideTextDocumentContent: ({ query }) => this.textOf(query),
      }),
      vscode.languages.registerDefinitionProvider(
        { scheme: SCHEME },
        { provideDefinition: (document, position) => this.targetAt(document, position) },
      ),
      vscode.languages.registerDocumentRangeSemanticTokensProvider(
        { scheme: SCHEME },
        { provideDocumentRangeSemanticTokens: colour },
        LEGEND,
      ),
      vscode.window.onDidChangeVisibleTextEditors(() => this.refreshVisible()),
    );
  }

  /** The editor may take longer to load a large listing than the server took to write it. */
  open(grammar: string, state?: number): Thenable<void> {
    const progress = { location: vscode.ProgressLocation.Window, title: 'Legwork: opening the states' };
    return vscode.window.withProgress(progress, () => this.show(grammar, state));
  }

  private async show(grammar: string, state?: number): Promise<void> {
    const uri = listingUri(grammar);
    const isOpen = vscode.workspace.textDocuments.some((document) => isListingOf(document, grammar));
    if (isOpen && this.stale.has(grammar)) {
      // The lines are needed now, and the document follows.
      await this.textOf(grammar);
      this.changed.fire(uri);
    }
    const document = await vscode.languages.setTextDocumentLanguage(
      await vscode.workspace.openTextDocument(uri),
      LISTING_LANGUAGE,
    );
    const line = (state === undefined ? undefined : this.places.get(grammar)?.stateLines[state]) ?? 0;
    const selection = new vscode.Range(line, 0, line, 0);
    const { visibleTextEditors, activeTextEditor } = vscode.window;
    const viewColumn =
      visibleTextEditors.find((editor) => editor.document === document)?.viewColumn ??
      (activeTextEditor ? vscode.ViewColumn.Beside : vscode.ViewColumn.Active);
    const editor = await vscode.window.showTextDocument(document, { viewColumn, selection });
    editor.revealRange(selection, vscode.TextEditorRevealType.AtTop);
  }

  /** Without a URI, any grammar may have changed. A listing can be many megabytes, so a hidden one waits. */
  onChanged(grammar?: string): void {
    if (grammar === undefined) this.underWay.clear();
    for (const known of this.places.keys()) if (known === (grammar ?? known)) this.stale.add(known);
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.refreshVisible(), 2 * EDIT_DELAY_MILLISECONDS);
  }

  private refreshVisible(): void {
    for (const grammar of this.stale) {
      if (vscode.window.visibleTextEditors.some(({ document }) => isListingOf(document, grammar)))
        this.changed.fire(listingUri(grammar));
    }
  }

  /** The server starts anew after an edit, so a request that is under way serves for that too. */
  private textOf(grammar: string): Promise<string> {
    this.stale.delete(grammar);
    const text =
      this.underWay.get(grammar) ?? this.fetch(grammar).finally(() => this.underWay.delete(grammar));
    this.underWay.set(grammar, text);
    return text;
  }

  private async fetch(grammar: string): Promise<string> {
    const listing = await ask(this.client, grammar, 'listStates', null);
    const { text, ...places } =
      'refused' in listing ? { text: listing.message, stateLines: [], ruleRanges: [] } : listing;
    this.places.set(grammar, places);
    return text;
  }

  private targetAt(
    document: vscode.TextDocument,
    { line, character }: vscode.Position,
  ): vscode.Location | undefined {
    const places = this.places.get(document.uri.query);
    const numberAt = (pattern: RegExp) =>
      Number(
        [...document.lineAt(line).text.matchAll(pattern)].find(
          ({ 0: digits, index }) => index <= character && character <= index + digits.length,
        )?.[0],
      );
    const stateLine = places?.stateLines[numberAt(STATE_NUMBER)];
    if (stateLine !== undefined) return new vscode.Location(document.uri, new vscode.Position(stateLine, 0));
    const range = places?.ruleRanges[numberAt(RULE_NUMBER)];
    return (
      range &&
      new vscode.Location(
        vscode.Uri.parse(document.uri.query),
        this.client.protocol2CodeConverter.asRange(range),
      )
    );
  }
}

function listingUri(grammar: string): vscode.Uri {
  return vscode.Uri.from({
    scheme: SCHEME,
    path: `/${fileName(vscode.Uri.parse(grammar))}.states`,
    query: grammar,
  });
}

function isListingOf({ uri }: vscode.TextDocument, grammar: string): boolean {
  return uri.scheme === SCHEME && uri.query === grammar;
}
