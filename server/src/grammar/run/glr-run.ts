import { runToEnd, type Task } from '../../text/task';
import { END_OF_INPUT, type SymbolId } from '../grammar';
import {
  ACCEPTED,
  DELETE,
  findRepair,
  MAX_BACK,
  MAX_STEPS,
  STUCK,
  TOKENS_TO_RESUME,
  type RepairRules,
  type TokenRepair,
} from '../recovery/repair-search';
import { NONE, type Forest, type ForestNode } from './forest';
import { GraphStack, type Head } from './graph-stack';
import type { RunOptions } from './lr-run';
import { MAX_ERRORS } from './moves';
import { isTimeToPause } from './pace';
import type { Configuration, ParseError } from './parse-error';
import type { ParseTable } from './parse-table';
import { findResumption, MAX_POPS, type Resumption } from './resumption';

/** A rule may use the end of input, which then comes again, but not for ever. */
const MAX_ENDS = 100;
/** A step in the graph takes several times as long as a move of the deterministic parser. */
const STEPS_PER_WALK = 2;

export interface GlrRun {
  readonly forest: Forest;
  /** The start symbol if it got to the accepting state, or else what one stack held. */
  readonly roots: readonly ForestNode[];
  readonly isComplete: boolean;
  readonly failures: readonly ParseError[];
}

/** Takes every action that precedence left open. After an error one stack goes on, as in Bison. */
export function* runGlr(
  table: ParseTable,
  tokens: Int32Array,
  options: Pick<RunOptions, 'repairRules'> = {},
): Task<GlrRun> {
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
  /** The heads before each of the last tokens, since the last recovery. */
  let earlier: Resumption<readonly Head[]>[] = [];
  for (let position = 0, ends = 0; ;) {
    if (isTimeToPause(position)) yield;
    const isAtEnd = position === tokens.length;
    if (earlier.at(-1)?.position !== position && earlier.push({ stack: heads, position }) > MAX_BACK + 1)
      earlier.shift();
    const end = isAtEnd ? position : position + 1;
    const next = yield* graph.advance(heads, isAtEnd ? END_OF_INPUT : tokens[position], position, end);
    const final = next.find(({ state }) => table.row(state).isFinal);
    if (final) return { forest, roots: nodesOf(final).slice(0, -1), isComplete: true, failures };
    if (next.length > 0 && !(isAtEnd && ++ends > MAX_ENDS)) {
      [heads, position] = [next, end];
      continue;
    }
    let repair: TokenRepair | undefined;
    if (position >= quietUntil) {
      const rules = options.repairRules?.();
      repair = rules && (yield* searchRepair(table, graph, rules, tokens, earlier[0], position));
      const expected: SymbolId[] = [];
      for (const token of table.inputTokens) if (yield* graph.takes(heads, [token])) expected.push(token);
      yield;
      const parser = configurationOf(graph, heads, [...earlier]);
      failures.push({ position, state: heads[0].state, expected, parser, repair, isPastGenerator });
    }
    let found: Resumption<readonly Head[]> | undefined;
    if (failures.length < MAX_ERRORS && ends <= MAX_ENDS) {
      found = yield* recoverByErrorRule(table, graph, heads[0], tokens, position);
      if (found) quietUntil = found.position + TOKENS_TO_RESUME;
      else isPastGenerator = true;
      if (repair && !isAtEnd)
        found ??= yield* applyRepair(
          graph,
          tokens,
          earlier[repair.edits[0].position - earlier[0].position].stack,
          repair,
        );
      const stacks = stackOf(graph, heads[0], MAX_POPS + 1).map((head, pops) => (pops > 0 ? [head] : heads));
      found ??= yield* findResumption(stacks, tokens, position, (stack, ahead) => graph.takes(stack, ahead));
    }
    if (!found) return { forest, roots: nodesOf(heads[0]), isComplete: false, failures };
    ({ stack: heads, position } = found);
    earlier = [];
  }
}

/** It leaves no trace in the graph. */
function* searchRepair(
  table: ParseTable,
  graph: GraphStack,
  rules: RepairRules,
  tokens: Int32Array,
  from: Resumption<readonly Head[]>,
  position: number,
): Task<TokenRepair | undefined> {
  const stacks = [from.stack];
  const trials = {
    steps: 0,
    shift(stack: number, token: SymbolId): number {
      if (trials.steps > MAX_STEPS) return STUCK;
      const { walked } = graph;
      const heads = runToEnd(graph.advance(stacks[stack], token, 0, 0));
      trials.steps += STEPS_PER_WALK * (1 + graph.walked - walked);
      if (heads.some(({ state }) => table.row(state).isFinal)) return ACCEPTED;
      return heads.length > 0 ? stacks.push(heads) - 1 : STUCK;
    },
  };
  const undo = graph.mark();
  const repair = yield* findRepair(trials, rules, tokens, 0, from.position, position);
  undo();
  return repair;
}

/** Parses from `heads`, which lie before the first edit, to the end of the last. */
function* applyRepair(
  graph: GraphStack,
  tokens: Int32Array,
  heads: readonly Head[],
  { edits }: TokenRepair,
): Task<Resumption<readonly Head[]>> {
  let { position } = edits[0];
  for (const edit of edits) {
    while (position < edit.position)
      heads = yield* graph.advance(heads, tokens[position], position, ++position);
    if (edit.token === DELETE) position++;
    else heads = yield* graph.advance(heads, edit.token, position, position);
  }
  return { stack: heads, position };
}

function configurationOf(
  graph: GraphStack,
  heads: readonly Head[],
  earlier: readonly Resumption<readonly Head[]>[],
): Configuration {
  const earliest = earlier[0].position;
  return {
    earliest,
    *states() {
      for (let head: Head | undefined = heads[0]; head; head = graph.popped(head)) yield head.state;
    },
    takes: (tokens, from) => graph.takes(from === undefined ? heads : earlier[from - earliest].stack, tokens),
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
