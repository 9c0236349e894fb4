import type { Task } from '../../text/task';
import { END_OF_INPUT, type SymbolId } from '../grammar';
import { NONE, type Forest, type ForestNode } from './forest';
import { GraphStack, type Head } from './graph-stack';
import { MAX_ERRORS } from './moves';
import { isTimeToPause } from './pace';
import type { Configuration, ParseError } from './parse-error';
import type { ParseTable } from './parse-table';
import { findResumption, MAX_POPS, type Resumption } from './resumption';

/** A rule may use the end of input, which then comes again, but not for ever. */
const MAX_ENDS = 100;

export interface GlrRun {
  readonly forest: Forest;
  /** The start symbol if it got to the accepting state, or else what one stack held. */
  readonly roots: readonly ForestNode[];
  readonly isComplete: boolean;
  readonly failures: readonly ParseError[];
}

/** Takes every action that precedence left open. After an error one stack goes on, as in Bison. */
export function* runGlr(table: ParseTable, tokens: Int32Array): Task<GlrRun> {
  const graph = new GraphStack(table);
  const { forest } = graph;
  const failures: ParseError[] = [];
  const nodesOf = (top: Head) =>
    stackOf(graph, top)
      .flatMap(({ node }) => (node === NONE ? [] : node))
      .reverse();
  let heads: readonly Head[] = [{ state: table.startState, below: NONE, node: NONE }];
  let isPastGenerator = false;
  let quietUntil = 0;
  for (let position = 0, ends = 0; ;) {
    if (isTimeToPause(position)) yield;
    const isAtEnd = position === tokens.length;
    const end = isAtEnd ? position : position + 1;
    const next = yield* graph.advance(heads, isAtEnd ? END_OF_INPUT : tokens[position], position, end);
    const final = next.find(({ state }) => table.row(state).isFinal);
    if (final) return { forest, roots: nodesOf(final).slice(0, -1), isComplete: true, failures };
    if (next.length > 0 && !(isAtEnd && ++ends > MAX_ENDS)) {
      [heads, position] = [next, end];
      continue;
    }
    if (position >= quietUntil) {
      const expected: SymbolId[] = [];
      for (const token of table.inputTokens) if (yield* graph.takes(heads, [token])) expected.push(token);
      yield;
      const parser = configurationOf(graph, heads);
      failures.push({ position, state: heads[0].state, expected, parser, isPastGenerator });
    }
    let found: Resumption<readonly Head[]> | undefined;
    if (failures.length < MAX_ERRORS && ends <= MAX_ENDS) {
      found = yield* recoverByErrorRule(table, graph, heads[0], tokens, position);
      if (found) quietUntil = found.position + 3;
      else isPastGenerator = true;
      const stacks = stackOf(graph, heads[0], MAX_POPS + 1).map((head, pops) => (pops > 0 ? [head] : heads));
      found ??= yield* findResumption(stacks, tokens, position, (stack, ahead) => graph.takes(stack, ahead));
    }
    if (!found) return { forest, roots: nodesOf(heads[0]), isComplete: false, failures };
    ({ stack: heads, position } = found);
  }
}

function configurationOf(graph: GraphStack, heads: readonly Head[]): Configuration {
  return {
    *states() {
      for (let head: Head | undefined = heads[0]; head; head = graph.popped(head)) yield head.state;
    },
    takes: (tokens) => graph.takes(heads, tokens),
  };
}

/** Top first. */
function stackOf(graph: GraphStack, top: Head, max = Infinity): Head[] {
  const stack: Head[] = [];
  for (let head: Head | undefined = top; head && stack.length < max; head = graph.popped(head))
    stack.push(head);
  return stack;
}

function* recoverByErrorRule(
  table: ParseTable,
  graph: GraphStack,
  top: Head,
  tokens: Int32Array,
  errorPosition: number,
): Task<Resumption<Head[]> | undefined> {
  const { forest } = graph;
  if (table.errorToken === undefined) return undefined;
  const token = tokens[errorPosition] ?? END_OF_INPUT;
  let base: Head | undefined = yield* graph.reduceByDefault(top, token, errorPosition);
  while (base && table.afterError(base.state) < 0) base = graph.popped(base);
  if (!base) return undefined;
  const from = base.node === NONE ? 0 : forest.tos.values[base.node];
  const node = forest.addNode(table.errorToken, from, errorPosition);
  const stack = [graph.pushed(base, table.afterError(base.state), node)];
  for (let position = errorPosition; position <= tokens.length; position++) {
    forest.tos.values[node] = position;
    if (isTimeToPause(position)) yield;
    if (yield* graph.takes(stack, [tokens[position] ?? END_OF_INPUT])) return { stack, position };
  }
  return undefined;
}
