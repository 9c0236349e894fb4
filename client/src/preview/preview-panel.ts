import * as vscode from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node';
import { CHANGES_REQUEST } from '../../../server/src/protocol/changes';
import {
  PREVIEW_CLOSED_NOTIFICATION,
  PREVIEW_REQUEST,
  type PreviewQueries,
  type SampleEdit,
} from '../../../server/src/protocol/preview';
import { askAgain } from '../consent';
import { PanelHost } from '../panel-host';
import type { ArgumentOf, Handlers, ResultOf } from '../panel-messages';
import { chooseSample } from './choose-sample';
import { chooseScopeEdit } from './choose-scope';
import { passedOn, type PageCalls, type PageEvents } from './page-calls';
import { RuleMarker } from './rule-marker';
import { SampleSource } from './sample-source';
import { withGenerated, withReplacedRestored, type SampleStore } from './sample-store';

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
    if (this.lacksSample && (await this.generate('opened'))) return;
    const sample = await this.samples.read();
    if (load !== this.loads) return;
    void this.ask('setSample', { text: sample.text, ignoresLexer: sample.ignoresLexer, start: sample.start });
    this.host.send('sample', sample);
    if (this.hasNewExample) this.host.send('example', null);
    this.hasNewExample = false;
  }

  async showExample(terminals: readonly string[]): Promise<void> {
    const { text, ignoresLexer } = await this.ask('spell', terminals);
    this.hasNewExample = true;
    // An example is a text for the whole grammar.
    this.samples.startFrom(undefined, {
      chosen: 'example',
      example: text,
      exampleIgnoresLexer: ignoresLexer,
    });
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
    if (this.lacksSample || (chosen === 'typed' && generated === 'draft')) void this.generate('edited');
  }

  async onCursor({ textEditor, selections, kind }: vscode.TextEditorSelectionChangeEvent): Promise<void> {
    if (!this.panel.visible) return;
    if (kind !== undefined && kind !== vscode.TextEditorSelectionChangeKind.Command) this.marker.clear();
    const cursor = this.client.code2ProtocolConverter.asPosition(selections[0].active);
    const path = textEditor.document.uri.toString();
    this.host.send('cursor', await this.ask('ruleAt', { path, range: { start: cursor, end: cursor } }));
  }

  private get lacksSample(): boolean {
    return this.samples.stored.chosen === 'typed' && this.samples.stored.typed === undefined;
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

  /** Asks again, since the page may show the guess of an earlier text. */
  private async writeComment(rule: number): Promise<void> {
    const [{ parse, problem }, place] = await Promise.all([
      this.ask('summary', { columns: 'utf-16' }),
      this.ask('placeOf', { side: 'lexer', index: rule }),
    ]);
    const comment = parse?.guesses?.find((guess) => guess.rule === rule)?.comment;
    if (problem || !comment || !place) return;
    const start = { line: place.range.start.line, character: 0 };
    const edit = new vscode.WorkspaceEdit();
    edit.insert(vscode.Uri.parse(place.path), new vscode.Position(start.line, 0), comment);
    if (await vscode.workspace.applyEdit(edit))
      await this.marker.mark({ path: place.path, range: { start, end: start } }, 'open');
  }

  private async changeScope(offset: number): Promise<void> {
    const chosen = await chooseScopeEdit(await this.ask('standardScopes', null), (scope) =>
      this.ask('scopeEdits', { offset, scope }),
    );
    if (!chosen) return;
    const edit = new vscode.WorkspaceEdit();
    edit.replace(
      vscode.Uri.parse(chosen.path),
      this.client.protocol2CodeConverter.asRange(chosen.range),
      chosen.text,
    );
    const { start } = chosen.range;
    if (await vscode.workspace.applyEdit(edit))
      await this.marker.mark({ path: chosen.path, range: { start, end: start } }, 'open');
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

  private ask<Query extends keyof PreviewQueries>(
    query: Query,
    argument: ArgumentOf<PreviewQueries[Query]>,
  ): Promise<ResultOf<PreviewQueries[Query]>> {
    return this.client.sendRequest(PREVIEW_REQUEST, { uri: this.uri.toString(), query, argument });
  }

  private handlers(): Handlers<PageCalls> {
    const { samples, marker } = this;
    return {
      ...passedOn((query, argument) => this.ask(query, argument)),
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
      showText: (example) =>
        samples.startFrom(undefined, { chosen: 'example', example, exampleIgnoresLexer: false }),
      restoreSample: () => samples.replace(withReplacedRestored(samples.stored)),
      openSample: async () => {
        if (samples.file) await marker.open(samples.file);
      },
      useStartSymbol: () => samples.startFrom(undefined),
      ignoreLexer: (ignoresLexer) => {
        const isExample = samples.stored.chosen === 'example';
        samples.replace(isExample ? { exampleIgnoresLexer: ignoresLexer } : { ignoresLexer });
      },
      reviewCommand: async () => {
        if (vscode.workspace.isTrusted) await askAgain(this.client);
        else await vscode.commands.executeCommand('workbench.trust.manage');
      },
      showRule: async ({ rule, emphasis }) => {
        const place = rule && (await this.ask('placeOf', rule));
        if (place) await marker.mark(place, emphasis);
        else marker.clear();
      },
      writeComment: (rule) => this.writeComment(rule),
      changeScope: (offset) => this.changeScope(offset),
      repairFile: (edits) => this.repairFile(edits),
      openPlace: (place) => marker.mark(place, 'open'),
    };
  }
}
