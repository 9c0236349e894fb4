import { useState } from 'preact/hooks';
import type { DrawnNode } from '../../../../server/src/protocol/preview';
import { formatNumber } from '../common/numbers';
import { IconButton } from '../common/controls';
import { useAnswer } from '../common/use-answer';
import { host } from './host';
import { TreeDrawing } from './tree-drawing';

const TREES_ON_A_PAGE = 6;

export function AllParses({ revision, onPick }: { revision: number; onPick(node: DrawnNode): void }) {
  const [wanted, setWanted] = useState(0);
  const view = useAnswer(
    () => host.call('parses', { first: wanted, count: TREES_ON_A_PAGE }),
    [revision, wanted],
  );
  if (!view) return <div class="toolbar muted">Finding every parse…</div>;
  const { headline, first, trees, hasMore } = view;
  return (
    <>
      <div class="toolbar headline">
        <span class="clipped" role="status" title={headline}>
          {headline}
        </span>
        <span class="spacer" />
        {(first > 0 || hasMore) && (
          <>
            <IconButton
              icon="arrow-left"
              label="Earlier Trees"
              isDisabled={first === 0}
              onClick={() => setWanted(first - TREES_ON_A_PAGE)}
            />
            <IconButton
              icon="arrow-right"
              label="Later Trees"
              isDisabled={!hasMore}
              onClick={() => setWanted(first + TREES_ON_A_PAGE)}
            />
          </>
        )}
      </div>
      <div class="parses" tabIndex={0} aria-label="Trees">
        {trees.map((drawing, at) => (
          <figure>
            <figcaption class="heading">Tree {formatNumber(first + at + 1)}</figcaption>
            <TreeDrawing drawing={drawing} onPick={onPick} />
          </figure>
        ))}
      </div>
    </>
  );
}
