import type { ArgumentOf, ResultOf } from '../client/src/panel-messages';
import { passedOn, type PageCalls, type PageEvents } from '../client/src/preview/page-calls';
import { guessComment, NO_SCOPE_EDIT, type PlacedText } from '../client/src/preview/preview-edits';
import {
  ignoringLexer,
  lacksSample,
  showingExample,
  typedSampleOf,
  withEdits,
  withGenerated,
  withReplacedRestored,
  type StoredSamples,
} from '../client/src/preview/sample-store';
import { CHANGES_REQUEST } from '../server/src/protocol/changes';
import { PREVIEW_REQUEST, type Place, type PreviewQueries } from '../server/src/protocol/preview';
import { choose } from './choose';
import type { Editors } from './editors';
import { PanelFrame } from './panel-frame';
import type { Work } from './work';

/** Stands between the extension's preview page and the server. Its samples are typed, and never files. */
export class PreviewHost {
  stored: StoredSamples = { chosen: 'typed' };
  /** Tells one work's sample from another's. */
  private id = '';
  private hasStarted = false;

  readonly frame = new PanelFrame<PageCalls, PageEvents>('preview', 'Preview', {
    ...passedOn((query, argument) => this.ask(query, argument)),
    start: async () => {
      this.hasStarted = true;
      await this.show();
      return { uri: this.editors.mainUri };
    },
    type: (edits) => {
      this.stored = withEdits(this.stored, edits);
      this.onEdit();
      return this.ask('editSample', edits);
    },
    chooseSample: () => this.chooseSample(),
    changes: () => this.editors.client.request(CHANGES_REQUEST, { uri: this.editors.mainUri }),
    showText: (text) => this.replace(showingExample({ text, ignoresLexer: false })),
    restoreSample: () => this.replace(withReplacedRestored(this.stored)),
    ignoreLexer: (ignores) => this.replace(ignoringLexer(this.stored, ignores)),
    showRule: async ({ rule, emphasis }) =>
      this.editors.mark((rule && (await this.ask('placeOf', rule))) ?? undefined, emphasis),
    openPlace: (place) => this.editors.mark(place, 'open'),
    writeComment: async (rule) => this.write(await guessComment(this.ask.bind(this), rule)),
    changeScope: (offset) => this.changeScope(offset),
    // The page offers these only for a file, a starting rule or a lexer command.
    openSample() {},
    repairFile() {},
    useStartSymbol() {},
    reviewCommand() {},
  });

  constructor(
    private readonly editors: Editors,
    private readonly onEdit: () => void,
  ) {}

  get samples(): Pick<Work, 'sample' | 'ignoresLexer' | 'example'> {
    const { chosen, typed, ignoresLexer, example = '', exampleIgnoresLexer = false } = this.stored;
    const shown = chosen === 'example' ? { text: example, ignoresLexer: exampleIgnoresLexer } : undefined;
    return { sample: typed, ignoresLexer, example: shown };
  }

  load({ sample, ignoresLexer, example }: Work): void {
    this.id = String(Math.random());
    this.stored = {
      chosen: example ? 'example' : 'typed',
      typed: sample,
      ignoresLexer,
      example: example?.text,
      exampleIgnoresLexer: example?.ignoresLexer,
    };
    void this.show();
  }

  /** Gives the sample to the server and the page. A preview with none starts with a generated one. */
  async show(): Promise<void> {
    if (!this.hasStarted) return;
    if (lacksSample(this.stored)) await this.generate();
    const sample = typedSampleOf(this.stored, `${this.id} ${this.stored.chosen}`);
    void this.ask('setSample', { text: sample.text, ignoresLexer: sample.ignoresLexer });
    this.frame.send('sample', sample);
  }

  async showExample(terminals: readonly string[]): Promise<void> {
    await this.replace(showingExample(await this.ask('spell', terminals)));
    this.frame.send('example', null);
  }

  async onCursor(cursor: Place): Promise<void> {
    if (this.hasStarted) this.frame.send('cursor', await this.ask('ruleAt', cursor));
  }

  private replace(change: Partial<StoredSamples>): Promise<void> {
    this.stored = { ...this.stored, ...change };
    this.onEdit();
    return this.show();
  }

  private async generate(): Promise<void> {
    const before = this.stored;
    const sample = await this.ask('firstSample', null);
    if (sample.text !== '' && this.stored === before) this.stored = withGenerated(before, sample, 'final');
  }

  private async chooseSample(): Promise<void> {
    const example = this.stored.example === undefined ? [] : [['example', 'The last example'] as const];
    const options = [['typed', 'The typed sample'], ...example, ['generated', 'A generated sample']] as const;
    const choice = await choose('Choose a sample. You can also drop a file on the page.', options);
    if (choice === 'generated') await this.generate();
    if (choice) await this.replace({ chosen: choice === 'example' ? choice : 'typed' });
  }

  private async changeScope(offset: number): Promise<void> {
    const scopes = await this.ask('standardScopes', null);
    const scope = await choose(
      'Choose a scope.',
      scopes.map((each) => [each, each]),
    );
    if (scope === undefined) return;
    const edits = await this.ask('scopeEdits', { offset, scope });
    if (edits.length === 0) return this.editors.tell(NO_SCOPE_EDIT);
    const edit =
      edits.length > 1
        ? await choose(
            `What should be ${scope}?`,
            edits.map((each) => [each, each.label]),
          )
        : edits[0];
    this.write(edit);
  }

  private write(change: PlacedText | undefined): void {
    if (change) this.editors.editorAt(change.path)?.edit([{ range: change.range, newText: change.text }]);
  }

  /** Other work closes the server's preview, which drops the waiting questions. They are asked again. */
  private async ask<Query extends keyof PreviewQueries>(
    query: Query,
    argument: ArgumentOf<PreviewQueries[Query]>,
  ): Promise<ResultOf<PreviewQueries[Query]>> {
    const { id } = this;
    try {
      return await this.editors.client.request(PREVIEW_REQUEST, {
        uri: this.editors.mainUri,
        query,
        argument,
      });
    } catch (error) {
      if (id === this.id) throw error;
      return this.ask(query, argument);
    }
  }
}
