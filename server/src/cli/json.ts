import { printableJson } from '../text/printable';

/** `{"key":[...]}` with an item on each line, in pieces, since the whole may not fit in a string. */
export function* jsonList(key: string, items: Iterable<unknown>): Iterable<string> {
  yield `{${printableJson(key)}:[`;
  let separator = '\n';
  for (const item of items) {
    yield separator + printableJson(item);
    separator = ',\n';
  }
  yield '\n]}\n';
}
