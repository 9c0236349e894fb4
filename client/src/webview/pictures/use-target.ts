import { useEffect, useRef, useState } from 'preact/hooks';
import type { Subject, View } from '../../../../server/src/protocol/pictures';
import type { SavedPage, Target } from '../../pictures/page-calls';
import { host } from './host';

const MAX_STEPS_BACK = 100;

interface State {
  readonly target?: Target;
  /** The target as it was chosen, before edits renamed or renumbered it. */
  readonly chosen?: Target;
  readonly views: readonly View[];
  /** The targets that clicks led away from. */
  readonly earlier: readonly Target[];
  /** Why the file has no picture at all. */
  readonly problem?: string;
}

/** What the page shows. The cursor, commands and clicks change it. */
export function useTarget() {
  const [state, setState] = useState<State>({ views: [], earlier: [] });
  const [followsCursor, setFollowsCursor] = useState(
    (host.saved() as Partial<SavedPage> | undefined)?.followsCursor !== false,
  );
  const now = useRef({ state, followsCursor, asked: 0, atCursor: '' }).current;
  Object.assign(now, { state, followsCursor });

  /** Unless `insists`, the picture stays while the cursor is at the same thing or at nothing, with all that clicks added. */
  async function locate(
    uri: string,
    insists: boolean,
    view = now.state.target?.subject.view,
    subject?: Subject,
  ) {
    const asked = ++now.asked;
    const located = await host.call('locate', { uri, view });
    if (asked !== now.asked) return;
    if ('refused' in located) return setState({ views: [], earlier: [], problem: located.message });
    const atCursor = JSON.stringify(located.subject);
    const isSameFile = uri === now.state.target?.uri;
    const stays = isSameFile && !insists && (!located.isAtCursor || atCursor === now.atCursor);
    now.atCursor = atCursor;
    const target = { uri, subject: subject ?? located.subject };
    if (!stays) setState({ target, chosen: target, views: located.views, earlier: [] });
  }

  useEffect(() => {
    const show = ({ uri, subject }: { uri: string; subject?: Subject }) =>
      locate(uri, true, subject?.view, subject);
    const stops = [
      host.on('show', show),
      host.on('cursor', (uri) => (now.followsCursor || !now.state.target) && locate(uri, false)),
    ];
    void host.call('start', null).then(show);
    return () => stops.forEach((stop) => stop());
  }, []);

  const { target, earlier } = state;
  useEffect(
    () => target && host.save({ ...target, followsCursor } satisfies SavedPage),
    [target, followsCursor],
  );

  return {
    ...state,
    followsCursor,
    follow(follows: boolean): void {
      setFollowsCursor(follows);
      if (follows && target) void locate(target.uri, true);
    },
    chooseView: (view: View) => target && void locate(target.uri, true, view),
    go(subject: Subject): void {
      if (!target || keyOf(subject) === keyOf(target.subject)) return;
      const chosen = { ...target, subject };
      setState({ ...state, target: chosen, chosen, earlier: [...earlier, target].slice(-MAX_STEPS_BACK) });
    },
    /** Takes over what the server made of a chosen target. It needs no new drawing. */
    settle(chosen: Target | undefined, subject: Subject): void {
      setState((before) =>
        chosen && before.chosen === chosen ? { ...before, target: { ...chosen, subject } } : before,
      );
    },
    back(): void {
      const chosen = earlier.at(-1);
      if (chosen) setState({ ...state, target: chosen, chosen, earlier: earlier.slice(0, -1) });
    },
  };
}

function keyOf({ view, name, nth, states, expanded }: Subject): string {
  return JSON.stringify([view, name, nth, states, expanded]);
}
