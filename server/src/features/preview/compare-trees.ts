import { parseSample, type Parses } from '../../analysis/parse/parse-sample';
import type { Language } from '../../analysis/parse/sample-reader';
import type { SampleTree } from '../../analysis/parse/sample-tree';
import { isTimeToPause } from '../../grammar/run/pace';
import { isFailure } from '../../text/failure';
import type { Task } from '../../text/task';
import { counted, withCommas } from '../../text/wording';
import { childrenOf, type NodeViews } from './node-views';
import type { Drawing, ParsesView, RowRange } from './views';

/** Larger trees are drawn only where they differ. */
const MAX_WHOLE_TREE_NODES = 40;
const MAX_DIGITS = 15;

/** One page of a sample's trees, with what sets each apart standing out. */
export function* viewParses(
  language: Language,
  text: string,
  views: NodeViews,
  range: RowRange,
): Task<ParsesView> {
  const parse = yield* parseSample(language, text, { all: true, maxTrees: range.first + range.count + 1 });
  if (isFailure(parse) || !parse.parses?.trees.length) {
    const headline = isFailure(parse) ? parse.message : 'No tree, whichever way the conflicts go.';
    return { headline, first: 0, trees: [], hasMore: false };
  }
  const { trees } = parse.parses;
  const first = range.first < trees.length ? range.first : 0;
  const page = trees.slice(first, first + range.count);
  const compared = page.length === 1 && first > 0 ? [trees[0], ...page] : page;
  return {
    headline: headlineOf(parse.parses),
    first,
    trees: (yield* drawTogether(compared, views)).slice(-page.length),
    hasMore: first + page.length < trees.length,
  };
}

function headlineOf({ count, isLowerBound }: Parses): string {
  if (count === '1') return 'One tree: this sample is not ambiguous.';
  if (count === 'infinity') return 'Infinitely many trees, since a rule derives itself.';
  const power = `10^${withCommas(count.length - 1)}`;
  const size =
    count.length > MAX_DIGITS ? `${count[0]}.${count[1]} × ${power} trees` : counted(Number(count), 'tree');
  return `${isLowerBound ? `At least ${power} trees` : size}. Nodes that differ are highlighted.`;
}

function* drawTogether(trees: readonly SampleTree[], views: NodeViews): Task<Drawing[]> {
  const isWhole = trees.length === 1 || trees.every(({ after }) => after.length <= MAX_WHOLE_TREE_NODES);
  const root = isWhole ? 0 : rootOfDifferences(trees);
  const drawings: Drawing[] = [];
  for (const tree of trees) {
    const differs = new Uint8Array(tree.after.length);
    for (const other of trees) if (other !== tree) yield* markMissing(tree, other, root, differs);
    const holdsDifference = (node: number) => differs.subarray(node, tree.after[node]).includes(1);
    drawings.push(
      views.draw(tree, {
        roots: root === 0 ? childrenOf(tree, -1) : [root],
        opens: (node) => isWhole || node === root || holdsDifference(node),
        standsOut: (node) => differs[node] === 1,
      }),
    );
  }
  return drawings;
}

/**
 * Marks the nodes under `root` whose production and tokens no node of `other` has there. In preorder the
 * starts never descend, so the trees are compared one start at a time.
 */
function* markMissing(tree: SampleTree, other: SampleTree, root: number, marks: Uint8Array): Task<void> {
  const keyOf = ({ production, to }: SampleTree, node: number) => `${production[node]} ${to[node]}`;
  const keys = new Set<string>();
  for (let node = root, next = root; node < tree.after[root]; node++) {
    const from = tree.from[node];
    if (from !== tree.from[node - 1]) keys.clear();
    for (; next < other.after[root] && other.from[next] <= from; next++) {
      if (other.from[next] === from) keys.add(keyOf(other, next));
      if (isTimeToPause(next)) yield;
    }
    if (!keys.has(keyOf(tree, node))) marks[node] = 1;
    if (isTimeToPause(node)) yield;
  }
}

/** The lowest node that holds every difference. It has the same index in all the trees. */
function rootOfDifferences([tree, ...others]: readonly SampleTree[]): number {
  const size = tree.after.length;
  const agree = (node: number, other: SampleTree, otherNode: number) =>
    tree.production[node] === other.production[otherNode] &&
    tree.from[node] === other.from[otherNode] &&
    tree.to[node] === other.to[otherNode];
  let head = 0;
  while (head < size && others.every((other) => agree(head, other, head))) head++;
  let tail = 0;
  const agreesFromEnd = (other: SampleTree) => agree(size - tail - 1, other, other.after.length - tail - 1);
  while (head + tail < size && others.every(agreesFromEnd)) tail++;
  let root = Math.max(0, head - 1);
  const holdsAll = (node: number) =>
    [tree, ...others].every(({ after }) => after[node] > head && after[node] >= after.length - tail);
  while (root > 0 && !holdsAll(root)) root = tree.parent[root];
  return root;
}
