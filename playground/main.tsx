import { render } from 'preact';
import { useEffect, useLayoutEffect, useReducer, useRef, useState } from 'preact/hooks';
import { Select, Tabs } from '../client/src/webview/common/controls';
import '../client/src/webview/common/editor.css';
import '../client/src/webview/common/theme.css';
import '../client/src/webview/preview/colours.css';
import { EXAMPLE_COMMAND, unpackExample } from '../server/src/protocol/preview';
import { Header } from './header';
import { openFiles, openLink, openStoredWork } from './opening';
import './playground.css';
import { Problems } from './problems';
import { Session } from './session';
import type { SourceEditor } from './source-editor';
import { applyTheme, PREFERS_DARK } from './theme';
import { languageOf } from './work';

const PANELS = [
  ['preview', 'Sample'],
  ['pictures', 'Pictures'],
] as const;
const LEXER_ENDINGS = [
  ['.legs', 'Legs'],
  ['.l', 'Flex'],
] as const;

const session = new Session();

function Playground() {
  const [, redraw] = useReducer<number, null>((count) => count + 1, 0);
  session.onChange = () => redraw(null);
  const [panel, setPanel] = useState<(typeof PANELS)[number][0]>('preview');
  const frames = { preview: session.preview.frame, pictures: session.pictures };

  // A panel loads after the first diagnostic, and only once it is shown.
  useEffect(() => void (session.isChecked && frames[panel].start(onDrop)), [session.isChecked, panel]);

  /** A hover's link loads its example. */
  function onClick(event: MouseEvent): void {
    const link = (event.target as Element).closest<HTMLAnchorElement>(
      `a[href^="command:${EXAMPLE_COMMAND}?"]`,
    );
    if (!link) return;
    event.preventDefault();
    const [packed] = JSON.parse(decodeURIComponent(link.search.slice(1)));
    setPanel('preview');
    void session.preview.showExample(unpackExample(packed).terminals);
    frames.preview.element.parentElement?.scrollIntoView();
  }

  return (
    <>
      <Header session={session} />
      <div role="status">
        {session.notice && (
          <p class="notice">
            <span class="spacer">{session.notice}</span>
            <button class="link" onClick={() => session.tell(undefined)}>
              Dismiss
            </button>
          </p>
        )}
      </div>
      <main onClick={onClick}>
        <Source editor={session.editors[0]} />
        <Source editor={session.editors[1]} />
        <Problems session={session} />
        <section class="panels" aria-label="Sample and pictures">
          <div class="toolbar">
            <Tabs label="Panels" options={PANELS} value={panel} onChange={(chosen) => setPanel(chosen)} />
          </div>
          {PANELS.map(([key]) => (
            <Holder key={key} element={frames[key].element} isHidden={key !== panel} />
          ))}
        </section>
      </main>
    </>
  );
}

function Source({ editor }: { editor: SourceEditor }) {
  function rename(ending: string): void {
    const { work } = session;
    session.load({
      ...work,
      lexer: { ...work.lexer, name: work.lexer.name.replace(/\.[^.]*(?:\.in)?$/i, ending) },
    });
    session.save();
  }
  return (
    <section class={editor.side} aria-label={editor.side === 'grammar' ? 'Grammar' : 'Lexer'}>
      <div class="toolbar">
        <h2 class="clipped spacer">{editor.name}</h2>
        {editor.side === 'lexer' && (
          <Select
            label="The lexer's language"
            options={LEXER_ENDINGS}
            value={languageOf(editor.name) === 'legs' ? '.legs' : '.l'}
            onChange={rename}
          />
        )}
      </div>
      <Holder element={editor.view.dom} />
    </section>
  );
}

/** Holds an element that Preact does not own. */
function Holder({ element, isHidden }: { element: Element; isHidden?: boolean }) {
  const holder = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => holder.current?.append(element), [element]);
  return <div class="holder" ref={holder} hidden={isHidden} />;
}

function onDrop(event: DragEvent): void {
  if (!event.dataTransfer?.types.includes('Files')) return;
  event.preventDefault();
  event.stopPropagation();
  if (event.type === 'drop') void openFiles(session, [...event.dataTransfer.files]);
}

applyTheme();
PREFERS_DARK.addEventListener('change', () => (applyTheme(), session.onChange()));
for (const type of ['dragover', 'drop'] as const) document.addEventListener(type, onDrop, { capture: true });
addEventListener('pagehide', () => session.flush());
addEventListener('hashchange', () => void openLink(session));
openStoredWork(session);
render(<Playground />, document.getElementById('page') ?? document.body);
openLink(session)
  .then(() => session.start())
  .catch((error: Error) => session.tell(`The playground could not start. ${error.message}`));
