import type { SampleParse } from '../../analysis/parse/parse-sample';
import { printableJson } from '../../text/printable';

const WIDEST = 80;
const MAX_INDENTS = 40;

/**
 * A tree as `(rule child ...)`, with each token as its quoted text. Only the nodes that group something are shown,
 * so extracting or inlining a rule for one symbol changes nothing. A node that is too wide has a line for each child.
 */
export function compactTree({ tree, legend }: SampleParse, text: string): string {
  const { from, to, parent, production, symbol, start, end } = tree;
  const count = from.length;
  const childCounts = new Int32Array(count);
  for (let node = 1; node < count; node++) if (to[node] > from[node]) childCounts[parent[node]]++;
  const labelOf = (node: number) => {
    const { name } = legend.symbols[symbol[node]];
    if (production[node] >= 0) return childCounts[node] > 1 ? `(${name}` : '';
    if (to[node] === from[node]) return '';
    return end[node] > start[node] ? printableJson(text.slice(start[node], end[node])) : name;
  };
  const labels = Array.from(from, (_, node) => labelOf(node));
  const widths = new Float64Array(count);
  for (let node = count - 1; node >= 0; node--) {
    if (labels[node]) widths[node] += labels[node].length + (production[node] >= 0 ? 2 : 1);
    if (node > 0) widths[parent[node]] += widths[node];
  }
  const open: { after: number; isBroken: boolean }[] = [];
  let written = '';
  for (let node = 0; node <= count; node++) {
    for (; open.length > 0 && open[open.length - 1].after <= node; open.pop()) written += ')';
    if (!labels[node]) continue;
    const indent = '  '.repeat(Math.min(open.length, MAX_INDENTS));
    if (open.length > 0) written += open[open.length - 1].isBroken ? `\n${indent}` : ' ';
    written += labels[node];
    if (production[node] >= 0)
      open.push({ after: tree.after[node], isBroken: indent.length + widths[node] > WIDEST });
  }
  return written || '()';
}

/** Two expectations are the same if these are, whatever their layout. */
export function wordsOf(expectation: string): string {
  return (expectation.match(/"(?:[^"\\\n]|\\.)*"|[^\s()]+|\S/g) ?? []).join(' ');
}
