import type { TreeRow } from '../../../../server/src/protocol/preview';
import { classes, Icon, IconButton } from '../common/controls';
import { VirtualList } from '../common/virtual-list';
import { host, isSameRule, showRule } from './host';
import { captionOf } from './token-look';
import type { ListProps } from './token-table';

const INDENT = 12;
/** A long list is a very deep tree. Levels past these are counted, not indented. */
const MAX_SHARED_LEVELS = 8;
const MAX_LEVELS = 28;

export type Fold = (row: number | 'all', isOpen: boolean) => void;

export function TreeTools({ onFold }: { onFold: Fold }) {
  return (
    <>
      <IconButton icon="expand-all" label="Expand All" onClick={() => onFold('all', true)} />
      <IconButton icon="collapse-all" label="Collapse All" onClick={() => onFold('all', false)} />
    </>
  );
}

export function TreeList(props: ListProps & { parentRow: number | undefined; onFold: Fold }) {
  const { revision, selected, marked, parentRow, onSelect, onFold } = props;

  function onKey(key: string, { isOpen }: TreeRow, index: number): boolean {
    if (key === 'ArrowLeft' && !isOpen) onSelect(parentRow ?? index);
    else if (key === 'ArrowRight' && isOpen) onSelect(index + 1);
    else if (!['ArrowLeft', 'ArrowRight', ' '].includes(key)) return false;
    else if (isOpen !== undefined) onFold(index, !isOpen);
    return true;
  }

  function renderRow(row: TreeRow, index: number, neighbours: readonly TreeRow[]) {
    const shared = Math.min(...neighbours.map(({ depth }) => depth));
    const levels = Math.min(row.depth - (shared > MAX_SHARED_LEVELS ? shared : 0), MAX_LEVELS);
    return (
      <>
        <span class="guides" style={{ width: `${levels * INDENT}px` }} />
        <span
          class="twistie"
          onDblClick={(event) => event.stopPropagation()}
          onClick={() => row.isOpen !== undefined && onFold(index, !row.isOpen)}
        >
          {row.isOpen !== undefined && <Icon name={row.isOpen ? 'chevron-down' : 'chevron-right'} />}
        </span>
        <span
          class={classes('code symbol', row.isError ? 'tone-error' : row.colour && `colour-${row.colour}`)}
        >
          {row.symbol}
        </span>
        <span class={classes('code clipped', !row.colour && 'muted glimpse')}>{captionOf(row)}</span>
        <span class="spacer" />
        {levels < row.depth && <span class="muted depth">depth {row.depth}</span>}
      </>
    );
  }

  return (
    <VirtualList<TreeRow>
      role="tree"
      label="Parse tree"
      whenEmpty="Nothing was parsed."
      selected={selected}
      inputs={[revision, selected]}
      fetch={(first, count) => host.call('treeRows', { first, count })}
      attributesOf={({ depth, isOpen, rule }) => ({
        class: classes(isSameRule(rule, marked) && 'marked'),
        'aria-level': depth + 1,
        'aria-expanded': isOpen,
      })}
      renderRow={renderRow}
      onSelect={onSelect}
      onOpen={({ rule }) => showRule(rule, 'open')}
      onKey={onKey}
    />
  );
}
