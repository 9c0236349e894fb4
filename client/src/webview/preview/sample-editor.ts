import { defaultKeymap, history, historyKeymap, isolateHistory } from '@codemirror/commands';
import {
  Annotation,
  EditorState,
  StateEffect,
  StateField,
  type Extension,
  type Text,
} from '@codemirror/state';
import {
  Decoration,
  EditorView,
  highlightSpecialChars,
  keymap,
  lineNumbers,
  placeholder,
  WidgetType,
  type DecorationSet,
  type ViewUpdate,
} from '@codemirror/view';
import type { SampleEdit, Span } from '../../../../server/src/protocol/preview';
import { NONCE } from '../common/mount';

export interface Mark extends Span {
  readonly className: string;
  readonly title?: string;
}

export interface EditorListener {
  onType(edits: readonly SampleEdit[]): void;
  onCaret(offset: number, isTyping: boolean): void;
  onScroll(): void;
}

/** Later layers lie around earlier ones. */
const LAYERS = ['tokens', 'errors', 'emphasis'] as const;
type Layer = (typeof LAYERS)[number];

const fromOutside = Annotation.define<true>();
const setLayer = StateEffect.define<{ layer: Layer; marks: DecorationSet }>();

/** The sample's text box. It renders only what is in view, and its marks move with edits until new ones come. */
export class SampleEditor {
  readonly view = new EditorView({ extensions: EditorView.cspNonce.of(NONCE) });
  private source: string | undefined;

  constructor(private readonly listener: EditorListener) {}

  /** The same object for as long as the text is unchanged. */
  get text(): Text {
    return this.view.state.doc;
  }

  get visibleSpans(): Span[] {
    return this.view.visibleRanges.map(({ from, to }) => ({ start: from, end: to }));
  }

  /** A new text from the same source can be undone, and keeps the place. */
  load(source: string, text: string, isReadOnly: boolean): void {
    if (source !== this.source) {
      this.view.setState(EditorState.create({ doc: text, extensions: this.extensions(isReadOnly) }));
    } else this.replace(text, fromOutside.of(true));
    this.source = source;
  }

  /** As one step to undo. Without an annotation, it counts as typed. */
  replace(text: string, ...annotations: Annotation<true>[]): void {
    if (text === this.text.toString()) return;
    this.view.dispatch({
      changes: { from: 0, to: this.text.length, insert: text },
      annotations: [isolateHistory.of('full'), ...annotations],
    });
  }

  /** As if typed, and as one step to undo. The edits all refer to the present text. */
  repair(edits: readonly SampleEdit[]): void {
    const changes = this.view.state.changes(
      edits.map(({ start, end, text }) => ({ from: start, to: end, insert: text })),
    );
    const anchor = changes.mapPos(edits[edits.length - 1].end, 1);
    this.view.dispatch({
      changes,
      selection: { anchor },
      scrollIntoView: true,
      annotations: isolateHistory.of('full'),
    });
    this.view.focus();
  }

  apply(edits: readonly SampleEdit[]): void {
    for (const { start, end, text } of edits) {
      this.view.dispatch({
        changes: { from: start, to: end, insert: text },
        annotations: fromOutside.of(true),
      });
    }
  }

  paint(layer: Layer, marks: readonly Mark[]): void {
    const { length } = this.text;
    const ranges = marks.map(({ start, end, className, title }) => {
      const [from, to] = [Math.min(start, length), Math.min(end, length)];
      return from === to || this.text.sliceString(from, Math.min(to, from + 2)) === '\n'
        ? Decoration.widget({ widget: new Gap(className, title), side: 1 }).range(from)
        : Decoration.mark({ class: className, attributes: title ? { title } : undefined }).range(from, to);
    });
    this.view.dispatch({ effects: setLayer.of({ layer, marks: Decoration.set(ranges, true) }) });
  }

  reveal(offset: number): void {
    this.view.dispatch({
      effects: EditorView.scrollIntoView(Math.min(offset, this.text.length), { yMargin: 20 }),
    });
  }

  focusAt(offset: number): void {
    this.view.dispatch({ selection: { anchor: Math.min(offset, this.text.length) }, scrollIntoView: true });
    this.view.focus();
  }

  private extensions(isReadOnly: boolean): Extension {
    return [
      EditorView.cspNonce.of(NONCE),
      // Otherwise CRLF would count as one, and offsets would differ from the server's.
      EditorState.lineSeparator.of('\n'),
      EditorState.readOnly.of(isReadOnly),
      EditorView.contentAttributes.of({ 'aria-label': 'Sample' }),
      EditorView.updateListener.of((update) => this.onUpdate(update)),
      LAYERS.map(layerField),
      lineNumbers(),
      history(),
      highlightSpecialChars(),
      placeholder(isReadOnly ? '' : 'Type a sample, or paste a yydebug trace'),
      keymap.of([...defaultKeymap, ...historyKeymap]),
    ];
  }

  private onUpdate({
    transactions,
    changes,
    state,
    selectionSet,
    docChanged,
    viewportChanged,
  }: ViewUpdate): void {
    if (docChanged && !transactions.some((transaction) => transaction.annotation(fromOutside))) {
      const edits: SampleEdit[] = [];
      changes.iterChanges((start, end, _from, _to, text) =>
        edits.push({ start, end, text: text.toString() }),
      );
      this.listener.onType(edits.reverse());
    }
    if (selectionSet) this.listener.onCaret(state.selection.main.from, docChanged);
    if (viewportChanged) this.listener.onScroll();
  }
}

function layerField(layer: Layer): Extension {
  return StateField.define<DecorationSet>({
    create: () => Decoration.none,
    update(marks, { effects, changes }) {
      for (const effect of effects)
        if (effect.is(setLayer) && effect.value.layer === layer) return effect.value.marks;
      return marks.map(changes);
    },
    provide: (field) => EditorView.decorations.from(field),
  });
}

/** Shows a mark that has no glyph to lie on, such as an error at the end of the input. */
class Gap extends WidgetType {
  constructor(
    private readonly className: string,
    private readonly title = '',
  ) {
    super();
  }

  override eq({ className, title }: Gap): boolean {
    return className === this.className && title === this.title;
  }

  toDOM(): HTMLElement {
    return Object.assign(document.createElement('span'), {
      className: `gap ${this.className}`,
      title: this.title,
    });
  }
}
