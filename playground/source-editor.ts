import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { renameKeymap, jumpToDefinitionKeymap, LSPPlugin, type LSPClient } from '@codemirror/lsp-client';
import { Compartment, EditorState, StateEffect, StateField } from '@codemirror/state';
import { Decoration, EditorView, keymap, lineNumbers, placeholder } from '@codemirror/view';
import type { MarkupContent, Position, Range, TextEdit } from 'vscode-languageserver';
import type { Emphasis } from '../client/src/preview/page-calls';
import { colouringOf } from './colouring';
import { FOLDER } from './connection';
import { languageOf, type NamedText, type Side } from './work';

const PLACEHOLDERS = {
  grammar: 'Type a grammar, or drop a .y file here.',
  lexer: 'Type a lexer, or drop a .l or .legs file here. Without one, the sample is read as names of tokens.',
};

const setMark = StateEffect.define<{ from: number; to: number } | null>();
const markedRule = StateField.define({
  create: () => Decoration.none,
  update(marks, { effects, docChanged }) {
    const wanted = effects.findLast((effect) => effect.is(setMark))?.value;
    if (wanted === undefined && !docChanged) return marks;
    if (!wanted || wanted.from === wanted.to) return Decoration.none;
    return Decoration.set(Decoration.mark({ class: 'marked-rule' }).range(wanted.from, wanted.to));
  },
  provide: (field) => EditorView.decorations.from(field),
});

export interface SourceListener {
  onEdit(): void;
  onCursor(): void;
  onAskForFixes(): void;
}

/** The grammar or the lexer. The server knows of it only while it is not blank. */
export class SourceEditor {
  readonly view = new EditorView();
  name = '';
  private client: LSPClient | undefined;
  private readonly server = new Compartment();
  private readonly colouring = new Compartment();

  constructor(
    readonly side: Side,
    private readonly listener: SourceListener,
  ) {}

  get uri(): string {
    return `${FOLDER}/${encodeURIComponent(this.name)}`;
  }

  get file(): NamedText {
    return { name: this.name, text: this.view.state.doc.toString() };
  }

  /** Reads only as far as the first line with text. */
  get isBlank(): boolean {
    for (const line of this.view.state.doc) if (/\S/.test(line)) return false;
    return true;
  }

  get isOpen(): boolean {
    return LSPPlugin.get(this.view) !== null;
  }

  get cursor(): Position {
    const { doc, selection } = this.view.state;
    const { number, from } = doc.lineAt(selection.main.head);
    return { line: number - 1, character: selection.main.head - from };
  }

  load({ name, text }: NamedText): void {
    this.name = name;
    const askForFixes = () => (this.listener.onAskForFixes(), true);
    const extensions = [
      [lineNumbers(), EditorView.lineWrapping, history(), markedRule, placeholder(PLACEHOLDERS[this.side])],
      [this.server.of([]), this.colouring.of([])],
      keymap.of([
        { key: 'Mod-.', run: askForFixes },
        ...defaultKeymap,
        ...historyKeymap,
        ...renameKeymap,
        ...jumpToDefinitionKeymap,
      ]),
      EditorView.contentAttributes.of({ 'aria-label': `The ${this.side}` }),
      EditorView.updateListener.of(({ docChanged, selectionSet }) => {
        if (docChanged) this.tellServer();
        if (docChanged) this.listener.onEdit();
        else if (selectionSet) this.listener.onCursor();
      }),
    ];
    this.view.setState(EditorState.create({ doc: text, extensions }));
    this.tellServer();
  }

  use(client: LSPClient): void {
    this.client = client;
    this.tellServer();
  }

  async colour(): Promise<void> {
    const { name } = this;
    const colouring = await colouringOf(languageOf(name) ?? '');
    if (name === this.name) this.view.dispatch({ effects: this.colouring.reconfigure(colouring) });
  }

  edit(edits: readonly TextEdit[]): void {
    const changes = edits.map(({ range, newText }) => ({ ...this.spanOf(range), insert: newText }));
    this.view.dispatch({
      changes,
      effects: changes.slice(0, 1).map(({ from }) => EditorView.scrollIntoView(from)),
    });
  }

  mark(range: Range | undefined, emphasis: Emphasis = 'mark'): void {
    const span = range ? this.spanOf(range) : null;
    const isOpened = span && emphasis === 'open';
    this.view.dispatch({
      effects: setMark.of(span),
      selection: isOpened ? { anchor: span.from } : undefined,
    });
    if (isOpened) this.view.focus();
    if (!span) return;
    // Only the editor scrolls. On a phone the page would leave what the user is looking at.
    const { top } = this.view.lineBlockAt(span.from);
    const { scrollDOM: box } = this.view;
    if (top < box.scrollTop || top > box.scrollTop + box.clientHeight - 40)
      box.scrollTop = top - box.clientHeight / 2;
  }

  /** The server's Markdown holds a user's text only escaped. */
  htmlOf(content: MarkupContent): string {
    return LSPPlugin.get(this.view)?.docToHTML(content) ?? '';
  }

  private tellServer(): void {
    const { client, view } = this;
    const isWanted = client !== undefined && !this.isBlank;
    if (isWanted !== this.isOpen)
      view.dispatch({
        effects: this.server.reconfigure(isWanted ? client.plugin(this.uri, languageOf(this.name)) : []),
      });
    client?.sync();
  }

  private spanOf({ start, end }: Range): { from: number; to: number } {
    const { doc } = this.view.state;
    const [from, to] = [start, end].map(({ line, character }) => {
      const found = doc.line(Math.min(line + 1, doc.lines));
      return line < doc.lines ? Math.min(found.from + character, found.to) : doc.length;
    });
    return { from, to };
  }
}
