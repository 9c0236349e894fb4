import * as vscode from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node';
import { CHANGES_REQUEST } from '../../../server/src/protocol/changes';
import {
  PREVIEW_CLOSED_NOTIFICATION,
  PREVIEW_REQUEST,
  type SampleEdit,
} from '../../../server/src/protocol/preview';
import { askAgain } from '../consent';
import { PanelHost } from '../panel-host';
import type { Handlers } from '../panel-messages';
import { chooseSample } from './choose-sample';
import { chooseScopeEdit } from './choose-scope';
import { passedOn, type PageCalls, type PageEvents } from './page-calls';
import { guessComment, type AskPreview, type PlacedText } from './preview-edits';
import { RuleMarker } from './rule-marker';
import { SampleSource } from './sample-source';
import {
  ignoringLexer,
  lacksSample,
  showingExample,
  withGenerated,
  withReplacedRestored,
  type SampleStore,
} from './sample-store';

/** The preview of one file. It stands between the page, the server and the editors. */
export class PreviewPanel {
  private readonly host: PanelHost<PageCalls, PageEvents>;
  private readonly samples: SampleSource;
  private readonly marker: RuleMarker;
  private hasStarted = false;
  private hasNewExample = false;
  /** Waits here until the page has loaded. */
  private wantedChange: PageEvents['changes'] | undefined;
  private loads = 0;
  private generations = 0;

  constructor(
    readonly uri: vscode.Uri,
    readonly panel: vscode.WebviewPanel,
    private readonly client: LanguageClient,
    extensionUri: vscode.Uri,
    store: SampleStore,
  ) {
    this.marker = new RuleMarker(panel);
    this.samples = new SampleSource(uri, store, {
      onReplaced: () => void this.load(),
      onEdited: (edits) => {
        void this.ask('editSample', edits);
        this.host.send('edits', edits);
      },
    });
    this.host = new PanelHost(panel, extensionUri, 'preview', this.handlers());
    panel.onDidDispose(() => {
      this.samples.dispose();
      if (client.isRunning())
        void client.sendNotification(PREVIEW_CLOSED_NOTIFICATION, { uri: uri.toString() });
    });
  }

  /** Gives the sample to the server and the page. A preview with none starts with a generated one. */
  async load(): Promise<void> {
    if (!this.hasStarted) return;
    const load = ++this.loads;
    if (lacksSample(this.samples.stored) && (await this.generate('opened'))) return;
    const sample = await this.samples.read();
    if (load !== this.loads) return;
    void this.ask('setSample', { text: sample.text, ignoresLexer: sample.ignoresLexer, start: sample.start });
    this.host.send('sample', sample);
    if (this.hasNewExample) this.host.send('example', null);
    this.hasNewExample = false;
  }

  async showExample(terminals: readonly string[]): Promise<void> {
    const example = await this.ask('spell', terminals);
    this.hasNewExample = true;
    // An example is a text for the whole grammar.
    this.samples.startFrom(undefined, showingExample(example));
  }

  /** Shows the list of changes, with this one selected. */
  showChanges(key: string | undefined): void {
    if (this.hasStarted) this.host.send('changes', { key });
    else this.wantedChange = { key };
  }

  /** Returns whether there is a rule at the cursor. */
  async startAt(cursor: vscode.Position): Promise<boolean> {
    const rule = await this.ask('startAt', this.client.code2ProtocolConverter.asPosition(cursor));
    if (rule) this.samples.startFrom(rule.isStartSymbol ? undefined : rule.name);
    return rule !== null;
  }

  onGrammarChanged(): void {
    this.marker.clear();
    this.host.send('changed', null);
    const { chosen, generated } = this.samples.stored;
    if (lacksSample(this.samples.stored) || (chosen === 'typed' && generated === 'draft'))
      void this.generate('edited');
  }

  async onCursor({ textEditor, selections, kind }: vscode.TextEditorSelectionChangeEvent): Promise<void> {
    if (!this.panel.visible) return;
    if (kind !== undefined && kind !== vscode.TextEditorSelectionChangeKind.Command) this.marker.clear();
    const cursor = this.client.code2ProtocolConverter.asPosition(selections[0].active);
    const path = textEditor.document.uri.toString();
    this.host.send('cursor', await this.ask('ruleAt', { path, range: { start: cursor, end: cursor } }));
  }

  /** A lexer alone has no other source of samples, so its own stays a draft until the user edits it. */
  private async generate(occasion: 'opened' | 'edited' | 'asked'): Promise<boolean> {
    const { samples } = this;
    const [before, generation] = [samples.stored, ++this.generations];
    const sample = await this.ask('firstSample', { start: samples.start });
    const isDraft = occasion === 'edited' || (occasion === 'opened' && sample.isOfLexer);
    if (sample.text === '' || samples.stored !== before || generation !== this.generations) return false;
    if (occasion !== 'edited' || sample.text !== before.typed || sample.ignoresLexer !== before.ignoresLexer)
      samples.replace(withGenerated(before, sample, isDraft ? 'draft' : 'final'));
    return true;
  }

  private async changeScope(offset: number): Promise<void> {
    const scopes = await this.ask('standardScopes', null);
    await this.write(await chooseScopeEdit(scopes, (scope) => this.ask('scopeEdits', { offset, scope })));
  }

  /** Edits the file, and puts the cursor there. */
  private async write(change: PlacedText | undefined): Promise<void> {
    if (!change) return;
    const { path, range, text } = change;
    const edit = new vscode.WorkspaceEdit();
    edit.replace(vscode.Uri.parse(path), this.client.protocol2CodeConverter.asRange(range), text);
    if (await vscode.workspace.applyEdit(edit))
      await this.marker.mark({ path, range: { start: range.start, end: range.start } }, 'open');
  }

  private async repairFile(edits: readonly SampleEdit[]): Promise<void> {
    const { file } = this.samples;
    if (!file) return;
    const editor = await this.marker.open(file, { preserveFocus: true });
    const rangeOf = ({ start, end }: SampleEdit) =>
      new vscode.Range(editor.document.positionAt(start), editor.document.positionAt(end));
    editor.revealRange(rangeOf(edits[0]));
    await editor.edit((builder) => edits.forEach((edit) => builder.replace(rangeOf(edit), edit.text)));
  }

  private readonly ask: AskPreview = (query, argument) =>
    this.client.sendRequest(PREVIEW_REQUEST, { uri: this.uri.toString(), query, argument });

  private handlers(): Handlers<PageCalls> {
    const { samples, marker } = this;
    return {
      ...passedOn(this.ask),
      start: () => {
        this.hasStarted = true;
        if (this.wantedChange) this.host.send('changes', this.wantedChange);
        this.wantedChange = undefined;
        return this.load().then(() => ({ uri: this.uri.toString() }));
      },
      type: (edits) => {
        samples.type(edits);
        return this.ask('editSample', edits);
      },
      chooseSample: async () => {
        const choice = await chooseSample(this.uri, samples.stored);
        if (choice instanceof vscode.Uri) samples.replace({ chosen: 'file', file: choice.toString() });
        else if (choice === 'generated') {
          if (await this.generate('asked')) this.host.send('generated', null);
        } else if (choice) samples.replace({ chosen: choice });
      },
      changes: () => this.client.sendRequest(CHANGES_REQUEST, { uri: this.uri.toString() }),
      showText: (text) => samples.startFrom(undefined, showingExample({ text, ignoresLexer: false })),
      restoreSample: () => samples.replace(withReplacedRestored(samples.stored)),
      openSample: async () => {
        if (samples.file) await marker.open(samples.file);
      },
      useStartSymbol: () => samples.startFrom(undefined),
      ignoreLexer: (ignores) => samples.replace(ignoringLexer(samples.stored, ignores)),
      reviewCommand: async () => {
        if (vscode.workspace.isTrusted) await askAgain(this.client);
        else await vscode.commands.executeCommand('workbench.trust.manage');
      },
      showRule: async ({ rule, emphasis }) => {
        const place = rule && (await this.ask('placeOf', rule));
        if (place) await marker.mark(place, emphasis);
        else marker.clear();
      },
      writeComment: async (rule) => this.write(await guessComment(this.ask, rule)),
      changeScope: (offset) => this.changeScope(offset),
      repairFile: (edits) => this.repairFile(edits),
      openPlace: (place) => marker.mark(place, 'open'),
    };
  }
}
