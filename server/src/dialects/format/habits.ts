import type { Span } from '../../text/span';

/** The most frequent value, and the earliest of several. */
export function commonest<Value>(values: readonly Value[]): { value: Value; count: number } | undefined {
  const counts = new Map<Value, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  let best: { value: Value; count: number } | undefined;
  for (const [value, count] of counts) if (!best || count > best.count) best = { value, count };
  return best;
}

/** What the author does at least half of the time. */
export function habit<Value>(values: readonly Value[]): Value | undefined {
  const best = commonest(values);
  return best && best.count * 2 >= values.length ? best.value : undefined;
}

/** Splits items in file order at each blank line. */
export function paragraphs<Item extends Span>(text: string, items: readonly Item[]): Item[][] {
  const groups: Item[][] = [];
  items.forEach((item, at) => {
    if (at === 0 || /\n[ \t\r]*\n/.test(text.slice(items[at - 1].end, item.start))) groups.push([item]);
    else groups[groups.length - 1].push(item);
  });
  return groups;
}

export function isOneLine(text: string, { start, end }: Span): boolean {
  return !text.slice(start, end).includes('\n');
}
