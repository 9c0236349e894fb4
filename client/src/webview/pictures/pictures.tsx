import { useEffect, useRef, useState } from 'preact/hooks';
import type { DrawnPicture, Link, View } from '../../../../server/src/protocol/pictures';
import type { Target } from '../../pictures/page-calls';
import { IconButton, Notice, Tabs } from '../common/controls';
import { NONCE } from '../common/mount';
import { useAnswer } from '../common/use-answer';
import { Canvas } from './canvas';
import { host } from './host';
import { useTarget } from './use-target';

const VIEW_TITLES: Record<View, string> = {
  railroad: 'Railroad',
  automaton: 'Automaton',
  token: 'Token DFA',
  mode: 'Mode DFA',
  modes: 'Modes',
};

interface Shown extends Target {
  readonly picture: DrawnPicture;
}

export function Pictures() {
  const { target, chosen, views, earlier, problem, followsCursor, follow, chooseView, go, settle, back } =
    useTarget();
  const [edits, setEdits] = useState(0);
  useEffect(() => host.on('changed', () => setEdits((count) => count + 1)), []);
  const answer = useAnswer(async () => {
    const drawn = target && (await draw(target));
    if (drawn && 'picture' in drawn) settle(chosen, drawn.subject);
    return drawn;
  }, [chosen, edits]);

  // While an edit leaves the file broken, its last picture stays.
  const last = useRef<Shown>(undefined);
  if (answer && 'picture' in answer) last.current = answer;
  const refusal = problem ?? (answer && 'message' in answer ? answer.message : undefined);
  const isOfTarget = last.current?.uri === target?.uri && last.current?.subject.view === target?.subject.view;
  const shown = refusal === undefined || isOfTarget ? last.current : undefined;
  const clickedState = useRef<{ in: Target; state: number }>(undefined);

  function onLink({ uri, subject }: Shown, { range, opens, expands, state }: Link, toSource: boolean): void {
    if (range && refusal === undefined) void host.call('showSource', { uri, range, takesFocus: toSource });
    if (state !== undefined) clickedState.current = { in: { uri, subject }, state };
    if (toSource) return;
    if (opens) go(opens);
    else if (expands !== undefined) go({ ...subject, expanded: [...(subject.expanded ?? []), expands] });
  }

  function listStates({ uri, subject }: Target): void {
    const clicked = clickedState.current;
    const isOfThis = clicked && identityOf(clicked.in) === identityOf({ uri, subject });
    void host.call('listStates', { uri, state: isOfThis ? clicked.state : subject.states?.[0] });
  }

  return (
    <main class="pictures">
      {target && (
        <div class="toolbar">
          <Tabs
            label="Picture"
            options={views.map((view) => [view, VIEW_TITLES[view]])}
            value={target.subject.view}
            onChange={chooseView}
          />
          <span class="spacer" />
          <IconButton icon="arrow-left" label="Back" isDisabled={earlier.length === 0} onClick={back} />
          {target.subject.view === 'automaton' && (
            <>
              <IconButton
                icon="type-hierarchy"
                label="Show the Whole Automaton"
                onClick={() => go({ view: 'automaton' })}
              />
              <IconButton icon="list-flat" label="List the States" onClick={() => listStates(target)} />
            </>
          )}
          <IconButton
            icon="save"
            label="Save as SVG or Graphviz"
            onClick={() => void host.call('save', target)}
          />
          <IconButton
            icon="link"
            label="Follow the Cursor"
            isOn={followsCursor}
            onClick={() => follow(!followsCursor)}
          />
        </div>
      )}
      {refusal !== undefined && <Notice tone="warning">{refusal}</Notice>}
      {shown && (
        <>
          <style nonce={NONCE}>{shown.picture.style}</style>
          <header aria-live="polite">
            <h1 class="clipped">{shown.picture.title}</h1>
            <p class="muted">{shown.picture.notes.join(' ')}</p>
          </header>
          <Canvas
            scene={shown.picture.scene}
            identity={identityOf(shown)}
            label={shown.picture.title}
            isStale={refusal !== undefined}
            onLink={(link, toSource) => onLink(shown, shown.picture.links[link], toSource)}
            onBack={back}
          />
        </>
      )}
    </main>
  );
}

async function draw(target: Target): Promise<Shown | { message: string }> {
  try {
    const picture = await host.call('draw', target);
    return 'refused' in picture ? picture : { uri: target.uri, subject: picture.subject, picture };
  } catch (error) {
    return { message: `Legwork failed to draw this: ${(error as Error).message}` };
  }
}

/** The same for a picture that has only grown, or only has another mode marked. */
function identityOf({ uri, subject: { view, name, nth, states } }: Target): string {
  return JSON.stringify([uri, view, view === 'modes' || name, nth, states]);
}
