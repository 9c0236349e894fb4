import type { Task } from '../../text/task';
import { END_OF_INPUT, type SymbolId } from '../grammar';
import { TOKENS_TO_RESUME } from '../recovery/repair-search';
import { isTimeToPause } from './pace';

/** How far down the stack a resumption is looked for. */
export const MAX_POPS = 24;

export interface Resumption<Stack> {
  readonly stack: Stack;
  readonly position: number;
}

/**
 * The fewest pops and skipped tokens, together, after which parsing goes on. `stacks` are the stack
 * and what popping leaves of it. On a tie it skips, which keeps more of the tree.
 */
export function* findResumption<Stack>(
  stacks: readonly Stack[],
  tokens: Int32Array,
  errorPosition: number,
  takes: (stack: Stack, tokens: readonly SymbolId[]) => Task<boolean>,
): Task<Resumption<Stack> | undefined> {
  const left = tokens.length - errorPosition;
  if (left <= 0) return undefined;
  // Most places fail on their first token, and a long stretch of junk repeats few tokens.
  const takesFirst = stacks.map(() => new Map<SymbolId, boolean>());
  for (let cost = 1, tries = 0; cost < left + stacks.length; cost++) {
    for (let pops = Math.max(0, cost - left); pops <= cost && pops < stacks.length; pops++) {
      if (isTimeToPause(tries++)) yield;
      const position = errorPosition + cost - pops;
      const first = tokens[position] ?? END_OF_INPUT;
      const fits = takesFirst[pops].get(first) ?? (yield* takes(stacks[pops], [first]));
      takesFirst[pops].set(first, fits);
      if (!fits) continue;
      const next = [...tokens.subarray(position, position + TOKENS_TO_RESUME)];
      if (next.length < TOKENS_TO_RESUME) next.push(END_OF_INPUT);
      if (yield* takes(stacks[pops], next)) return { stack: stacks[pops], position };
    }
  }
  return undefined;
}
