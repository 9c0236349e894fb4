import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { ChangeView, Reading } from '../../../../server/src/protocol/changes';
import type { Drawing } from '../../../../server/src/protocol/preview';
import { classes, Icon, Notice } from '../common/controls';
import { useAnswer } from '../common/use-answer';
import { ROW_HEIGHT, VirtualList } from '../common/virtual-list';
import { host } from './host';
import { TreeDrawing } from './tree-drawing';
import './changes.css';

const ICONS = {
  'now-rejected': { name: 'diff-removed', tone: 'error' },
  regrouped: { name: 'diff-modified', tone: 'warning' },
  'now-accepted': { name: 'diff-added', tone: 'good' },
  resplit: { name: 'diff-modified', tone: 'warning' },
  renamed: { name: 'diff-modified', tone: 'warning' },
} as const;

const SINCE = { commit: 'the last commit', opening: 'the file as opened' };
const MAX_ROWS_IN_VIEW = 6;

/** What the user asked to see. Without a key it is the first change. */
export interface WantedChange {
  readonly key?: string;
}

/** What the edits do to the language. The sample follows the selection only once the user has asked for a change. */
export function Changes({ revision, wanted }: { revision: number; wanted: WantedChange | undefined }) {
  const [picked, pick] = useState(wanted);
  useLayoutEffect(() => pick(wanted), [wanted]);
  const answer = useAnswer(() => host.call('changes', null), [revision]);
  // A half-typed line should not empty the list.
  const last = useRef<Exclude<typeof answer, { problem: string }>>(undefined);
  const problem = answer && 'problem' in answer ? answer.problem : undefined;
  if (answer && !('problem' in answer)) last.current = answer;
  const view = last.current;
  const changes = view?.changes ?? [];
  const at = Math.max(
    0,
    changes.findIndex(({ key }) => key === picked?.key),
  );
  const selected = changes.at(at);
  useLayoutEffect(() => {
    if (picked && selected) void host.call('showText', selected.text);
  }, [picked, selected?.key]);

  if (!answer) return <div class="toolbar headline muted">Comparing…</div>;
  return (
    <>
      {problem && <Notice tone="info">{problem}</Notice>}
      {view && (
        <div class={classes('changes', problem && 'stale')}>
          <p role="status">
            {view.summary} <span class="muted">Compared with {SINCE[view.since]}.</span>
          </p>
          {view.caveats.map((caveat) => (
            <p class="muted">{caveat}</p>
          ))}
          {selected && (
            <>
              <div
                class="change-list"
                style={{ height: `${Math.min(changes.length, MAX_ROWS_IN_VIEW) * ROW_HEIGHT}px` }}
              >
                <VirtualList<ChangeView>
                  role="grid"
                  label="Changes"
                  selected={at}
                  inputs={[view]}
                  whenEmpty=""
                  fetch={async (first, count) => ({
                    total: changes.length,
                    first,
                    rows: changes.slice(first, first + count),
                  })}
                  attributesOf={() => ({})}
                  renderRow={({ kind, title, shownText }) => (
                    <>
                      <Icon {...ICONS[kind]} />
                      <span role="gridcell" class="change-kind">
                        {title}
                      </span>
                      <span role="gridcell" class="code clipped" title={shownText}>
                        {shownText}
                      </span>
                    </>
                  )}
                  onSelect={(row) => pick({ key: changes[row].key })}
                  onOpen={openCause}
                />
              </div>
              <SideBySide change={selected} />
            </>
          )}
        </div>
      )}
    </>
  );
}

function openCause({ place }: ChangeView): void {
  if (place) void host.call('openPlace', place);
}

function SideBySide({ change }: { change: ChangeView }) {
  return (
    <>
      {change.cause && (
        <p>
          <button class="link" title="Go to the Edit (Enter)" onClick={() => openCause(change)}>
            {change.cause}
          </button>
        </p>
      )}
      <div class="parses side-by-side" tabIndex={0} aria-label="Trees">
        {change.readings.map((reading, side) => (
          <figure>
            <figcaption class="heading">{side === 0 ? 'Before' : 'Now'}</figcaption>
            {reading.note && <p>{reading.note}</p>}
            {reading.nodes.length > 0 && (
              <TreeDrawing drawing={drawingOf(reading)} onPick={() => undefined} />
            )}
          </figure>
        ))}
      </div>
    </>
  );
}

function drawingOf({ nodes }: Reading): Drawing {
  const blank = { start: 0, end: 0, text: '', isCut: false, isError: false };
  return nodes.map(({ label, parent, isWord, standsOut }) => ({
    ...blank,
    symbol: label,
    colour: isWord ? 'name' : undefined,
    parent,
    standsOut,
  }));
}
