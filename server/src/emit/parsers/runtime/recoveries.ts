import { BOTTOM } from './cells';
import type { Machine } from './machine';
import { moveOn } from './table';
import { TABLES } from './written';

/** The grammar's own way past a syntax error. If it gives up, the parser is as it was. */
export interface Recovery {
  recover(): 'resumes' | 'ends' | 'gives-up';
  /** An error here is part of the last one. */
  isQuiet?(): boolean;
}

/** After this many errors on one token the parser is in a loop, and the token is discarded. */
const MAX_RETRIES = 64;
/** Parsing has resumed when it takes this many tokens, as in Yacc. */
const RESUMING_TOKENS = 3;
const MAX_POPS = 24;

/** Pops to a state that shifts "error", then discards tokens until one fits. */
export function yaccRecovery(run: Machine): Recovery {
  const findBase = errorShifters(run);
  let lastPosition = -1;
  let retries = 0;
  return {
    recover() {
      const base = findBase();
      if (base < 0) return 'gives-up';
      retries = run.position === lastPosition ? retries + 1 : 0;
      lastPosition = run.position;
      if ((run.shiftsToGo === 3 && run.hasLookahead) || retries > MAX_RETRIES) {
        if (run.isAtEnd) return 'ends';
        run.discard();
      }
      run.shiftsToGo = 3;
      run.standIn(base, TABLES.errorToken, moveOn(run.cells.state(base), TABLES.errorToken));
      return 'resumes';
    },
  };
}

/** Shifts "error" at most once for a token, and never onto the empty stack or at the end of input. */
export function lemonRecovery(run: Machine): Recovery {
  const findBase = errorShifters(run);
  let lastPosition = -1;
  return {
    recover() {
      if (TABLES.errorToken < 0) return 'gives-up';
      if (run.isAtEnd) return 'ends';
      if (run.position === lastPosition || run.cells.maker(run.top) === ~TABLES.errorToken) run.discard();
      else {
        const base = findBase();
        if (base <= BOTTOM) return 'gives-up';
        lastPosition = run.position;
        run.standIn(base, TABLES.errorToken, moveOn(run.cells.state(base), TABLES.errorToken));
      }
      run.shiftsToGo = 4;
      return 'resumes';
    },
  };
}

/** Finds the highest cell that can shift "error", or -1. It remembers, so that a deep stack is searched once. */
function errorShifters(run: Machine): () => number {
  const { cells } = run;
  const known = new Map<number, number>();
  return () => {
    const passed: number[] = [];
    let found = TABLES.errorToken < 0 ? -1 : undefined;
    for (let cell = run.top; found === undefined; cell = cells.below(cell)) {
      passed.push(cell);
      if (moveOn(cells.state(cell), TABLES.errorToken) > 0) found = cell;
      else found = cell === BOTTOM ? -1 : known.get(cell);
    }
    for (const cell of passed) known.set(cell, found);
    return found;
  };
}

/** A nonterminal that was being read on top of "base" when the error came. */
interface Capturer {
  readonly base: number;
  readonly capture: (typeof TABLES.captures)[number];
}

/** Citron's %capture_errors: skips to where such a nonterminal may end, and takes all its text for one. */
export function captureRecovery(run: Machine): Recovery {
  const { cells } = run;
  const { terminals, count } = run.tokens;
  const capturedAtEnd = new Set<number>();
  let endedBefore = -1;

  /** Innermost first. One that is complete on the stack did not hold the error. */
  function capturers(): Capturer[] {
    const found = new Map<number, Capturer>();
    const isAfterStart = TABLES.completingStart.indexOf(cells.state(run.top)) >= 0;
    for (let base = run.top, above = -1; ; above = cells.symbol(base), base = cells.below(base)) {
      for (const capture of TABLES.captures) {
        const symbol = capture[0];
        const key = base === run.top ? ~symbol : symbol;
        if (symbol === above || found.has(key) || (isAfterStart && symbol !== TABLES.startSymbol)) continue;
        if (moveOn(cells.state(base), symbol) > 0) found.set(key, { base, capture });
      }
      if (base === BOTTOM || TABLES.captures.length === 0) return Array.from(found.values());
    }
  }

  function endsAt({ base, capture: [symbol, before, after] }: Capturer, position: number): boolean {
    if (position === count)
      return !capturedAtEnd.has(symbol) && (base !== run.top || position > run.position);
    const isJustPast = (ending: readonly number[]) =>
      ending.length <= position - run.position &&
      ending.every((token, at) => terminals[position - ending.length + at] === token);
    return before.indexOf(terminals[position]) >= 0 || after.some(isJustPast);
  }

  return {
    isQuiet: () => run.position === endedBefore,
    recover() {
      if (run.position === endedBefore) {
        run.discard();
        return 'resumes';
      }
      const candidates = capturers();
      for (let position = run.position; candidates.length > 0 && position <= count; position++) {
        const found = candidates.find((capturer) => endsAt(capturer, position));
        if (!found || (found.base === run.top && position === run.position)) continue;
        const [symbol, before] = found.capture;
        run.discard(position - run.position);
        if (position === count) capturedAtEnd.add(symbol);
        else if (before.indexOf(terminals[position]) >= 0) endedBefore = position;
        run.standIn(found.base, symbol, moveOn(cells.state(found.base), symbol));
        return 'resumes';
      }
      return 'gives-up';
    },
  };
}

/** The last resort: the fewest pops and skipped tokens, together, after which parsing goes on. */
export function resumeAnywhere(run: Machine): boolean {
  const { terminals, count } = run.tokens;
  const left = count - run.position;
  const stacks = [run.settled];
  for (let cell = run.settled; cell !== BOTTOM && stacks.length <= MAX_POPS;)
    stacks.push((cell = run.cells.below(cell)));
  // Most places fail on their first token, and a long stretch of junk repeats few tokens.
  const takesFirst = stacks.map(() => new Map<number, boolean>());
  for (let cost = 1; left > 0 && cost < left + stacks.length; cost++) {
    for (let pops = Math.max(0, cost - left); pops <= cost && pops < stacks.length; pops++) {
      const position = run.position + cost - pops;
      const first = terminals[position];
      const fits = takesFirst[pops].get(first) ?? run.trial.takes(stacks[pops], [first]);
      takesFirst[pops].set(first, fits);
      const end = Math.min(position + RESUMING_TOKENS, count + 1);
      if (!fits || !run.trial.takes(stacks[pops], Array.from(terminals.subarray(position, end)))) continue;
      run.top = stacks[pops];
      run.discard(cost - pops);
      return true;
    }
  }
  return false;
}
