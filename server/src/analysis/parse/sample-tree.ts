import { derived } from '../../collections/memo';
import { isTimeToPause } from '../../grammar/run/pace';
import type { ParseTable } from '../../grammar/run/parse-table';
import type { FlatTree } from '../../grammar/run/tree';
import { productionText } from '../../grammar/spelling';
import type { Span } from '../../text/span';
import type { Task } from '../../text/task';
import { spanOfTokens, type SampleTokens } from './sample-tokens';

/**
 * Nodes in preorder: a node's first child is the next node, and its next sibling is its `after`. There
 * are several roots, or none, when the parser did not reach the end. A leaf has production -1.
 */
export interface SampleTree extends FlatTree {
  /** The node's text in the sample. */
  readonly start: Int32Array;
  readonly end: Int32Array;
}

/** What the numbers in a tree stand for. Spans are in the grammar's file. */
export interface Legend {
  readonly symbols: readonly { readonly name: string; readonly span?: Span; readonly isToken: boolean }[];
  readonly productions: readonly { readonly text: string; readonly span: Span }[];
}

export function* buildSampleTree(tree: FlatTree, tokens: SampleTokens): Task<SampleTree> {
  const start = new Int32Array(tree.from.length);
  const end = new Int32Array(tree.from.length);
  for (let node = 0; node < start.length; node++) {
    if (isTimeToPause(node)) yield;
    const span = spanOfTokens(tokens, tree.from[node], tree.to[node]);
    const parent = tree.parent[node];
    // An empty node at the end of its parent stays inside it.
    start[node] = parent < 0 ? span.start : Math.min(span.start, end[parent]);
    end[node] = parent < 0 ? span.end : Math.min(span.end, end[parent]);
  }
  return { ...tree, start, end };
}

/** A repair put the token there. */
export function isInserted({ symbols }: Legend, { symbol, from, to }: FlatTree, node: number): boolean {
  return from[node] === to[node] && symbols[symbol[node]].isToken;
}

export const legendOf = derived(({ grammar }: ParseTable): Legend => ({
  symbols: grammar.symbols.map(({ name, span, role }, id) => ({
    name,
    span,
    isToken: id < grammar.terminalCount && !role,
  })),
  productions: grammar.productions.map(({ span }, id) => ({ text: productionText(grammar, id), span })),
}));
