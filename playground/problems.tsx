import { useEffect, useState } from 'preact/hooks';
import type { CodeAction, Diagnostic, Hover, MarkupContent, Position } from 'vscode-languageserver';
import { counted } from '../client/src/webview/common/numbers';
import type { Session } from './session';
import type { SourceEditor } from './source-editor';

/** By the protocol's number. */
const SEVERITIES = ['', 'error', 'warning', 'info', 'hint'];
const MAX_LISTED = 200;

interface Problem {
  readonly editor: SourceEditor;
  readonly diagnostic: Diagnostic;
}

/** Lists the problems and then the hints. It explains the one at the cursor, or else the first problem. */
export function Problems({ session }: { session: Session }) {
  const problems = session.editors
    .filter(({ isOpen }) => isOpen)
    .flatMap((editor) =>
      (session.diagnostics.get(editor.uri) ?? []).map((diagnostic) => ({ editor, diagnostic })),
    )
    .sort((a, b) => (a.diagnostic.severity ?? 1) - (b.diagnostic.severity ?? 1));
  const hintCount = problems.filter(({ diagnostic }) => severityOf(diagnostic) === 'hint').length;
  const problemCount = problems.length - hintCount;
  const { cursor } = session;
  const isAtCursor = ({ editor, diagnostic: { range } }: Problem) =>
    editor.uri === cursor?.path &&
    !isBefore(cursor.range.start, range.start) &&
    !isBefore(range.end, cursor.range.start);
  const [clicked, click] = useState<Diagnostic>();
  const atCursor = problems.filter(isAtCursor);
  const chosen =
    atCursor.find(({ diagnostic }) => diagnostic === clicked) ??
    atCursor.at(0) ??
    (problemCount > 0 ? problems[0] : undefined);

  return (
    <section class="problems" aria-label="Problems">
      <h2 class="toolbar" aria-live="polite">
        {session.isChecked ? headline(problemCount, hintCount) : 'Checking…'}
      </h2>
      <ul>
        {problems
          .filter((problem, at) => at < MAX_LISTED || problem === chosen)
          .map((problem, at) => {
            const { editor, diagnostic } = problem;
            const severity = severityOf(diagnostic);
            const open = () => (
              click(diagnostic),
              session.mark({ path: editor.uri, range: diagnostic.range }, 'open')
            );
            return (
              <li key={at}>
                <button class="problem" aria-expanded={problem === chosen} onClick={open}>
                  <b class={severity === 'hint' ? 'muted' : `tone-${severity}`}>{severity}</b>{' '}
                  {String(diagnostic.message)}{' '}
                  <span class="muted">
                    {editor.name}:{diagnostic.range.start.line + 1}
                  </span>
                </button>
                {problem === chosen && <Explanation session={session} {...problem} />}
              </li>
            );
          })}
      </ul>
    </section>
  );
}

function severityOf({ severity = 1 }: Diagnostic): string {
  return SEVERITIES[severity];
}

function headline(problems: number, hints: number): string {
  const words = problems > 0 ? counted(problems, 'problem') : 'No problems';
  return hints > 0 ? `${words}, ${counted(hints, 'hint')}` : words;
}

/** The hover and the quick fixes at a problem, where neither a mouse nor a shortcut is needed to find them. */
function Explanation({ session, editor, diagnostic }: Problem & { session: Session }) {
  const textDocument = { uri: editor.uri };
  const { range } = diagnostic;
  const hover = useRequest<Hover>(session, diagnostic, 'textDocument/hover', {
    textDocument,
    position: range.start,
  });
  const context = { diagnostics: [diagnostic], only: ['quickfix'] };
  const fixes = useRequest<CodeAction[]>(session, diagnostic, 'textDocument/codeAction', {
    textDocument,
    range,
    context,
  });

  function apply({ edit }: CodeAction): void {
    if (!fixes?.isCurrent()) return;
    for (const [uri, edits] of Object.entries(edit?.changes ?? {})) session.editorAt(uri)?.edit(edits);
    editor.view.focus();
  }
  return (
    <div class="explanation">
      {hover?.answer && (
        <div
          class="rich-text"
          dangerouslySetInnerHTML={{ __html: editor.htmlOf(firstPartOf(hover.answer)) }}
        />
      )}
      <div class="fixes">
        {fixes?.answer
          ?.filter(({ edit }) => edit)
          .map((fix) => (
            <button key={fix.title} class="link" onClick={() => apply(fix)}>
              Fix: {fix.title}
            </button>
          ))}
      </div>
    </div>
  );
}

/** Asks again for each new diagnostic. The answer is current while no file has been edited since. */
function useRequest<Answer>(session: Session, diagnostic: Diagnostic, method: string, parameters: object) {
  const [result, setResult] = useState<{ answer: Answer | null; isCurrent(): boolean }>();
  useEffect(() => {
    const documents = session.editors.map(({ view }) => view.state.doc);
    let isWanted = true;
    const isCurrent = () => session.editors.every(({ view }, at) => view.state.doc === documents[at]);
    session.client.request<object, Answer | null>(method, parameters).then(
      (answer) => isWanted && setResult({ answer, isCurrent }),
      () => isWanted && setResult(undefined),
    );
    return () => {
      isWanted = false;
      session.client.cancelRequest(parameters);
    };
  }, [diagnostic, ...session.editors.map(({ view }) => view.state.doc)]);
  return result;
}

/** A hover speaks of the problem first, and after a divider of the name that it starts with. */
function firstPartOf({ contents }: Hover): MarkupContent {
  const { kind, value } = contents as MarkupContent;
  return { kind, value: value.split('\n\n---\n\n')[0] };
}

function isBefore(a: Position, b: Position): boolean {
  return (a.line - b.line || a.character - b.character) < 0;
}
