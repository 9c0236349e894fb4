import type { SampleParse } from '../../analysis/parse/parse-sample';
import { isInserted, type SampleTree } from '../../analysis/parse/sample-tree';
import { lastAtOrBefore } from '../../collections/last-at-or-before';
import { LEAF } from '../../grammar/run/tree';
import { code, paragraph, strong, type Block } from '../../text/rich-text';
import { counted, withCommas } from '../../text/wording';
import { glimpse } from './glimpse';
import type { Parsed, SampleRun } from './sample-run';
import type { TokenList } from './token-list';
import type { Selection, Target } from './views';
import { whyToken } from './why-token';

/** What lies at the target, in each view. It unfolds the tree down to there. */
export function select(run: SampleRun, target: Target, hidesSkipped: boolean): Selection | undefined {
  const { tokens, parsed } = run;
  let token: number | undefined;
  let node: number | undefined;
  if (target.kind === 'tree-row') {
    node = parsed?.outline.nodes[target.row];
    token = node === undefined ? undefined : parsed?.views.tokenOf(parsed.outline.tree, node);
  } else {
    token =
      target.kind === 'offset'
        ? tokens?.atCaret(target.offset)
        : tokens?.tokenOfRow(target.row, hidesSkipped);
    const position = token === undefined ? undefined : tokens?.positionOf(token);
    node = position === undefined ? undefined : parsed?.outline.leafAt(position);
  }
  const inTree = parsed && node !== undefined ? nodeSelection(parsed, node) : undefined;
  if (!tokens || token === undefined) return inTree;
  const { start, end } = tokens.painted(token);
  const tokenRow = tokens.rowOf(token, hidesSkipped);
  const details = tokenDetails(run, tokens, token);
  return { ...inTree, start, end, tokenRow, rule: tokens.ruleRef(token), details };
}

const READ_BY = {
  lexer: 'The lexer read it.',
  default: 'The default scanner read it.',
  trace: 'It was read from the trace.',
  names: 'The sample gives it by name.',
  command: 'The lexer command printed it.',
};

function tokenDetails(run: SampleRun, tokens: TokenList, token: number): Block[] {
  const painted = tokens.painted(token);
  const origin = tokens.origin(token);
  const doubt = run.parsed?.parse.tokens.doubts.get(tokens.positionOf(token) ?? -1);
  const reader = READ_BY[run.reader ?? 'default'];
  return [
    paragraph(
      strong(painted.kind),
      ' ',
      code(glimpse(run.text, painted, 40)),
      painted.isSkipped ? ' is skipped.' : '',
    ),
    ...(doubt && painted.flaw === 'unknown' ? [paragraph(doubt)] : []),
    ...(origin && run.lexer
      ? whyToken(run.lexer, run.text, origin, painted.start === painted.end)
      : [paragraph(doubt ?? reader)]),
  ];
}

function nodeSelection({ outline, views, parse }: Parsed, node: number): Selection {
  const { tree } = outline;
  const { start, end, symbol, rule } = views.view(tree, node);
  const treeRow = outline.reveal(node);
  const parentRow = tree.parent[node] < 0 ? undefined : lastAtOrBefore(outline.nodes, tree.parent[node]);
  const details =
    tree.production[node] === LEAF
      ? [paragraph(strong(symbol), describeLeaf(parse, tree, node))]
      : [
          paragraph(code(parse.legend.productions[tree.production[node]].text)),
          paragraph(`${sizeOf(tree, node)}, at depth ${withCommas(outline.depths[node])}.`),
        ];
  return { start, end, treeRow, parentRow, rule, details };
}

/** Where a leaf comes from that is no token of the sample. */
function describeLeaf({ legend, tokens }: SampleParse, tree: SampleTree, node: number): string {
  if (isInserted(legend, tree, node)) return ' is missing, and a repair inserted it.';
  const isSent =
    tree.start[node] === tree.end[node] &&
    tree.to[node] > tree.from[node] &&
    tokens.terminals[tree.from[node]] === tree.symbol[node];
  return isSent
    ? ' is sent by the driver, as a comment in the grammar says.'
    : ` stands for ${sizeOf(tree, node)} that error recovery passed over.`;
}

function sizeOf({ from, to }: SampleTree, node: number): string {
  return counted(to[node] - from[node], 'token');
}
