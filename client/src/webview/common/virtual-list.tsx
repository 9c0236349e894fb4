import type { ComponentChildren } from 'preact';
import { useId, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { classes } from './controls';
import { useAnswer } from './use-answer';
import './virtual-list.css';

export const ROW_HEIGHT = 22;
const SPARE_ROWS = 12;
/** Browsers cannot scroll much further, so a longer list is scaled to fit. */
const TALLEST = 8_000_000;

export interface RowWindow<Row> {
  readonly total: number;
  readonly first: number;
  readonly rows: readonly Row[];
}

interface VirtualListProps<Row> {
  readonly role: 'tree' | 'grid';
  readonly label: string;
  readonly header?: ComponentChildren;
  readonly selected: number | undefined;
  /** The rows are fetched again when one of these changes. */
  readonly inputs: readonly unknown[];
  readonly whenEmpty: string;
  fetch(first: number, count: number): Promise<RowWindow<Row>>;
  /** `neighbours` are the rows that were fetched with it. */
  renderRow(row: Row, index: number, neighbours: readonly Row[]): ComponentChildren;
  attributesOf(row: Row): { class?: string; 'aria-level'?: number; 'aria-expanded'?: boolean };
  onSelect(index: number): void;
  onOpen(row: Row): void;
  /** Returns whether it used the key. */
  onKey?(key: string, row: Row, index: number): boolean;
}

/** A list that fetches and renders only the rows in view. It has one tab stop, as VS Code's lists do. */
export function VirtualList<Row>(props: VirtualListProps<Row>) {
  const { role, selected } = props;
  const id = useId();
  const scroller = useRef<HTMLDivElement>(null);
  const [scrollTop, setScrollTop] = useState(0);
  const [height, setHeight] = useState(0);
  const known = useRef({ total: 0 }).current;

  const fullHeight = () => known.total * ROW_HEIGHT;
  const scale = () => (fullHeight() > TALLEST ? (fullHeight() - height) / (TALLEST - height) : 1);
  const pageRows = Math.max(1, Math.floor(height / ROW_HEIGHT));
  const block = Math.floor((scrollTop * scale()) / ROW_HEIGHT / SPARE_ROWS);
  const shown = useAnswer(
    () => props.fetch(Math.max(0, block - 1) * SPARE_ROWS, pageRows + 3 * SPARE_ROWS),
    [block, pageRows, ...props.inputs],
  );
  known.total = shown?.total ?? 0;
  const top = scrollTop * scale();

  useLayoutEffect(() => {
    const observer = new ResizeObserver(([{ target }]) => setHeight(target.clientHeight));
    if (scroller.current) observer.observe(scroller.current);
    return () => observer.disconnect();
  }, []);

  const isSelectedKnown = selected !== undefined && selected < known.total;
  useLayoutEffect(() => {
    if (!isSelectedKnown || !scroller.current || height === 0) return;
    const rowTop = selected * ROW_HEIGHT;
    const nearest = Math.min(rowTop, Math.max(top, rowTop + ROW_HEIGHT - height));
    const wanted = Math.abs(nearest - top) > height ? rowTop - height / 2 : nearest;
    if (wanted !== top) scroller.current.scrollTop = wanted / scale();
  }, [selected, isSelectedKnown, height]);

  function onKeyDown(event: KeyboardEvent): void {
    if (event.ctrlKey || event.metaKey || event.altKey || known.total === 0) return;
    const at = selected ?? -1;
    const row = shown?.rows[at - shown.first];
    const moves = { ArrowUp: -1, ArrowDown: 1, PageUp: -pageRows, PageDown: pageRows };
    const move = { ...moves, Home: -Infinity, End: Infinity }[event.key];
    if (move !== undefined) props.onSelect(Math.max(0, Math.min(at + move, known.total - 1)));
    else if (row && event.key === 'Enter') props.onOpen(row);
    else if (!row || !props.onKey?.(event.key, row, at)) return;
    event.preventDefault();
  }

  return (
    <div class="list">
      {props.header}
      <div
        ref={scroller}
        class="list-scroller"
        role={role}
        tabIndex={0}
        aria-label={props.label}
        aria-rowcount={role === 'grid' ? known.total : undefined}
        aria-activedescendant={isSelectedKnown ? `${id}-${selected}` : undefined}
        onScroll={({ currentTarget }) => setScrollTop(currentTarget.scrollTop)}
        onKeyDown={onKeyDown}
      >
        {shown?.total === 0 && <p class="list-empty muted">{props.whenEmpty}</p>}
        <div class="list-rows" role="presentation" style={{ height: `${Math.min(fullHeight(), TALLEST)}px` }}>
          {shown?.rows.map((row, at) => {
            const index = shown.first + at;
            const attributes = props.attributesOf(row);
            return (
              <div
                {...attributes}
                key={index}
                id={`${id}-${index}`}
                class={classes('row', attributes.class)}
                role={role === 'tree' ? 'treeitem' : 'row'}
                aria-rowindex={role === 'grid' ? index + 1 : undefined}
                aria-selected={index === selected}
                style={{ top: `${index * ROW_HEIGHT + scrollTop - top}px` }}
                onClick={() => props.onSelect(index)}
                onDblClick={() => props.onOpen(row)}
              >
                {props.renderRow(row, index, shown.rows)}
              </div>
            );
          })}
        </div>
      </div>
    </div>
  );
}
