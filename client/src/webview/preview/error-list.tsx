import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { ErrorView, ParseSummary, SampleEdit } from '../../../../server/src/protocol/preview';
import { Icon } from '../common/controls';
import { counted, formatNumber } from '../common/numbers';
import { showRule } from './host';

/** More would push the next error out of sight. */
const MAX_CHIPS = 8;
/** How much of an error must show for it to be noticed. */
const NOTICED_PIXELS = 14;

export interface ErrorHandlers {
  readonly onError: (error: ErrorView) => void;
  readonly onRepair: (edits: readonly SampleEdit[]) => void;
}

/** The syntax errors. A webview hides its scroll bars, so a line under the list counts those that are out of view. */
export function ErrorList({
  parse: { errors, errorCount },
  onError,
  onRepair,
}: ErrorHandlers & { parse: ParseSummary }) {
  const list = useRef<HTMLUListElement>(null);
  const [belowCount, setBelowCount] = useState(0);

  function rowsBelow(): Element[] {
    const edge = (list.current?.getBoundingClientRect().bottom ?? 0) - NOTICED_PIXELS;
    const rows = list.current?.querySelectorAll('li:not(.muted)') ?? [];
    return Array.from(rows).filter((row) => row.getBoundingClientRect().top > edge);
  }
  const measure = () => setBelowCount(rowsBelow().length);

  useLayoutEffect(() => {
    const observer = new ResizeObserver(measure);
    if (list.current)
      for (const box of [list.current, ...Array.from(list.current.children)]) observer.observe(box);
    return () => observer.disconnect();
  }, [errors]);

  return (
    <>
      <ul class="errors" aria-label="Syntax errors" ref={list} onScroll={measure}>
        {errors.map((error) => (
          <ErrorRow key={error.start} error={error} onClick={() => onError(error)} onRepair={onRepair} />
        ))}
        {errorCount > errors.length && (
          <li class="muted">and {formatNumber(errorCount - errors.length)} more</li>
        )}
      </ul>
      {belowCount > 0 && (
        <button
          class="link errors-below"
          onClick={() => list.current?.scrollBy({ top: offsetIn(list.current, rowsBelow()[0]) })}
        >
          <Icon name="chevron-down" /> {counted(belowCount + errorCount - errors.length, 'more error')}
        </button>
      )}
    </>
  );
}

function offsetIn(list: Element, row: Element | undefined): number {
  return row ? row.getBoundingClientRect().top - list.getBoundingClientRect().top : 0;
}

function ErrorRow({
  error: { position, message, expected, culprit, repair },
  onClick,
  onRepair,
}: {
  error: ErrorView;
  onClick(): void;
  onRepair: ErrorHandlers['onRepair'];
}) {
  const [showsAll, setShowsAll] = useState(false);
  const shown = showsAll || expected.length <= MAX_CHIPS + 1 ? expected : expected.slice(0, MAX_CHIPS);
  return (
    <li>
      <button class="message" onClick={onClick}>
        <span class="muted code">{position}</span>
        <span>{message}</span>
      </button>
      {expected.length > 0 && (
        <div class="expected">
          <span class="muted">Expected </span>
          {shown.map((name) => (
            <>
              <code class="chip">{name}</code>{' '}
            </>
          ))}
          {shown.length < expected.length && (
            <button class="link" onClick={() => setShowsAll(true)}>
              or {formatNumber(expected.length - shown.length)} more
            </button>
          )}
        </div>
      )}
      {(culprit ?? repair) && (
        <div class="actions">
          {repair && !message.endsWith(repair.sentence) && <span class="muted">{repair.sentence} </span>}
          {culprit && (
            <button class="link" onClick={() => showRule(culprit.rule, 'open')}>
              Go to {culprit.isConflict ? 'Conflict' : 'Rule'}
            </button>
          )}
          {culprit && repair && ' · '}
          {repair && (
            <button class="link" onClick={() => onRepair(repair.edits)}>
              Apply Repair
            </button>
          )}
        </div>
      )}
    </li>
  );
}
