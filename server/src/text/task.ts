/**
 * Long work that pauses every few milliseconds. The language server runs it in slices, so that it can
 * answer other requests and drop the work after an edit. Nothing is lost but the task itself.
 */
export type Task<Result> = Generator<undefined, Result, undefined>;

// eslint-disable-next-line no-restricted-syntax -- a listener, which holds no result
let onPause = () => {};

/** For the command line, which has no other chance to show progress. */
export function watchPauses(listener: () => void): void {
  onPause = listener;
}

export function runToEnd<Result>(task: Task<Result>): Result {
  for (;;) {
    const step = task.next();
    if (step.done) return step.value;
    onPause();
  }
}

/** Of the cheapest steps, such as adding a transition. They take a few milliseconds until the code is optimized. */
export const STEPS_PER_SLICE = 5000;

/** Hands out `count` things in slices, with pauses between. Hot loops stay out of generators, which are slow to optimize. */
export function* visitInSlices(
  count: number,
  perSlice: number,
  visit: (from: number, to: number) => void,
): Task<void> {
  const size = Math.ceil(perSlice);
  for (let from = 0; from < count; from += size) {
    if (from > 0) yield;
    visit(from, Math.min(from + size, count));
  }
}

/** Of steps that each make an object or look something up, such as laying out a word. */
const ITEMS_PER_SLICE = 64;

/** `forEach`, with pauses. */
export function visitEach<Item>(items: readonly Item[], visit: (item: Item) => void): Task<void> {
  return visitInSlices(items.length, ITEMS_PER_SLICE, (from, to) => {
    for (let at = from; at < to; at++) visit(items[at]);
  });
}

/** `map`, with pauses. */
export function* mapEach<Item, Result>(
  items: readonly Item[],
  convert: (item: Item) => Result,
): Task<Result[]> {
  const results: Result[] = [];
  yield* visitEach(items, (item) => results.push(convert(item)));
  return results;
}

/** Visits each of the lists that begin at `starts`, and pauses whenever they and their elements come to `perSlice`. */
export function* visitByWeight(
  starts: Int32Array,
  perSlice: number,
  visit: (list: number) => void,
): Task<void> {
  const visitFrom = (first: number) => {
    let list = first;
    while (list + 1 < starts.length && starts[list] - starts[first] + list - first < perSlice) visit(list++);
    return list;
  };
  for (let list = 0; (list = visitFrom(list)) + 1 < starts.length;) yield;
}
