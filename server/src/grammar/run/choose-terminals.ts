import type { Task } from '../../text/task';
import { END_OF_INPUT, type SymbolId } from '../grammar';
import { InternedStack } from './interned-stack';
import { FAIL, productionOf } from './moves';
import { isTimeToPause } from './pace';
import type { ParseTable } from './parse-table';

/** A token whose terminal is a guess. It is read as its word was last read, or else as one of `rivals`. */
export interface Doubt {
  readonly word: string;
  readonly rivals: readonly SymbolId[];
}

const MAX_PARSERS = 12;
const MAX_RESTARTS = 8;
/** A correction that fails this soon has more likely hidden a syntax error than found the right token. */
const MIN_PROGRESS = 3;
/** More reductions than this in a row, beyond a few for each token so far, are an endless loop. */
const SPARE_REDUCTIONS = 10_000;

/** A token that is taken for another terminal than the guess. */
interface Correction {
  readonly position: number;
  readonly terminal: SymbolId;
  readonly earlier?: Correction;
}

interface Parser {
  readonly stack: InternedStack;
  /** How often it has changed its mind about a word. */
  readonly changes: number;
  readonly words: ReadonlyMap<string, SymbolId>;
  readonly correction?: Correction;
}

/**
 * The tokens to read otherwise, by position, so that the parser gets furthest with the fewest changes of mind.
 * It is a beam search, with one deterministic parser for each series of corrections.
 */
export function* chooseTerminals(
  table: ParseTable,
  tokens: Int32Array,
  doubts: ReadonlyMap<number, Doubt>,
): Task<Map<number, SymbolId>> {
  const asGuessed = yield* search(table, tokens, new Map());
  let { correction, end } = asGuessed.end === Infinity ? asGuessed : yield* search(table, tokens, doubts);
  // Where both terminals of a word parse at first, the wrong one may have won, and fails only at a later use.
  const words = new Map<string, SymbolId>();
  while (doubts.get(end)?.rivals.length === 0 && words.size < MAX_RESTARTS) {
    const first = [...doubts.values()].find(({ word }) => word === doubts.get(end)?.word);
    if (!first?.rivals.length) break;
    const again = yield* search(table, tokens, doubts, words.set(first.word, first.rivals[0]));
    if (again.end <= end) break;
    ({ correction, end } = again);
  }
  const chosen = new Map<number, SymbolId>();
  for (let each = end > asGuessed.end ? correction : undefined; each; each = each.earlier)
    if (each.position + MIN_PROGRESS <= end) chosen.set(each.position, each.terminal);
  return chosen;
}

/** `end` is where the last parser fails, or infinite if one accepts. */
function* search(
  table: ParseTable,
  tokens: Int32Array,
  doubts: ReadonlyMap<number, Doubt>,
  words: ReadonlyMap<string, SymbolId> = new Map(),
): Task<{ correction?: Correction; end: number }> {
  const bottom = new InternedStack(table.startState);
  let parsers: Parser[] = [{ stack: bottom, changes: 0, words }];
  for (let position = 0; position <= tokens.length; position++) {
    if (isTimeToPause(position)) yield;
    const guess = tokens[position] ?? END_OF_INPUT;
    const doubt = doubts.get(position);
    const next = new Map<InternedStack, Parser>();
    for (const parser of parsers) {
      const usual = (doubt && parser.words.get(doubt.word)) ?? guess;
      for (const terminal of new Set([usual, ...(doubt?.rivals ?? [])])) {
        const stack = shifted(table, parser.stack, terminal, SPARE_REDUCTIONS + 4 * position);
        const changes = parser.changes + Number(terminal !== usual);
        if (!stack || (next.get(stack)?.changes ?? Infinity) <= changes) continue;
        next.set(stack, {
          stack,
          changes,
          words: doubt && terminal !== usual ? new Map(parser.words).set(doubt.word, terminal) : parser.words,
          correction:
            terminal === guess ? parser.correction : { position, terminal, earlier: parser.correction },
        });
      }
    }
    if (next.size === 0) return { correction: parsers[0].correction, end: position };
    parsers = [...next.values()].sort((a, b) => a.changes - b.changes).slice(0, MAX_PARSERS);
  }
  return { correction: parsers[0].correction, end: Infinity };
}

function shifted(
  table: ParseTable,
  stack: InternedStack,
  token: SymbolId,
  maxReductions: number,
): InternedStack | undefined {
  for (let count = 0; count < maxReductions; count++) {
    const move = table.row(stack.state).move(token);
    if (move >= 0) return move === FAIL ? undefined : stack.pushed(move);
    stack = stack.reduced(table, productionOf(move));
  }
  return undefined;
}
