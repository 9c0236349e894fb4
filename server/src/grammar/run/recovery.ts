import type { Task } from '../../text/task';
import type { SymbolId } from '../grammar';
import type { StateId } from '../lr/automaton';
import { TOKENS_TO_RESUME } from '../recovery/repair-search';
import { BOTTOM, type Cell, type Cells } from './cells';
import type { Lac } from './lac';
import type { ParseTable } from './parse-table';
import { findResumption, MAX_POPS } from './resumption';

/** What a recovery may read of an `LrRun`, and do to it. */
export interface RecoveringRun {
  readonly table: ParseTable;
  readonly tokens: Int32Array;
  readonly cells: Cells;
  readonly lac: Lac;
  readonly top: Cell;
  readonly settled: Cell;
  readonly state: StateId;
  readonly position: number;
  readonly hasLookahead: boolean;
  pop(): void;
  discard(): void;
  standIn(base: Cell, symbol: SymbolId, state: StateId): void;
  undoReductions(): void;
}

/** A generator's way past a syntax error. */
export interface Recovery {
  /** With `gives-up` the generated parser would stop, and the run is as it was. */
  recover(): 'resumes' | 'ends' | 'gives-up';
  /** An error so soon after the last one is not reported. */
  isQuiet?(): boolean;
  shifted?(): void;
  /** An action has declared the recovery over. */
  end?(): void;
}

/** After this many errors on one token the generated parser is in a loop, and the token is discarded. */
const MAX_RETRIES = 64;

/** Pops to a state that shifts `error`, then discards tokens until one fits. */
export function yaccRecovery(run: RecoveringRun): Recovery {
  const { table, cells } = run;
  let shiftsToGo = 0;
  let lastPosition = -1;
  let retries = 0;
  return {
    isQuiet: () => shiftsToGo > 0,
    shifted: () => void (shiftsToGo &&= shiftsToGo - 1),
    end: () => void (shiftsToGo = 0),
    recover() {
      const base = errorShifter(run);
      if (base === undefined || table.errorToken === undefined) return 'gives-up';
      retries = run.position === lastPosition ? retries + 1 : 0;
      lastPosition = run.position;
      if ((shiftsToGo === TOKENS_TO_RESUME && run.hasLookahead) || retries > MAX_RETRIES) {
        if (run.position === run.tokens.length) return 'ends';
        run.discard();
      }
      shiftsToGo = TOKENS_TO_RESUME;
      run.standIn(base, table.errorToken, table.afterError(cells.state(base)));
      return 'resumes';
    },
  };
}

/** Shifts `error` at most once for a token, and never onto the empty stack or at the end of input. */
export function lemonRecovery(run: RecoveringRun): Recovery {
  const { table, cells } = run;
  let shiftsToGo = 0;
  let lastPosition = -1;
  return {
    isQuiet: () => shiftsToGo > 0,
    shifted: () => void (shiftsToGo &&= shiftsToGo - 1),
    recover() {
      if (table.errorToken === undefined) return 'gives-up';
      if (run.position === run.tokens.length) return 'ends';
      if (run.position === lastPosition || cells.symbol(run.top) === table.errorToken) run.discard();
      else {
        const base = errorShifter(run);
        if (base === undefined || base === BOTTOM) return 'gives-up';
        lastPosition = run.position;
        run.standIn(base, table.errorToken, table.afterError(cells.state(base)));
      }
      shiftsToGo = 4;
      return 'resumes';
    },
  };
}

function errorShifter({ table, cells, top }: RecoveringRun): Cell | undefined {
  for (let cell = top; table.errorToken !== undefined; cell = cells.below(cell)) {
    if (table.afterError(cells.state(cell)) >= 0) return cell;
    if (cell === BOTTOM) break;
  }
  return undefined;
}

/** Legwork's own way on, where the generator has none. Returns whether there is one. */
export function* resumeAnywhere(run: RecoveringRun): Task<boolean> {
  const { cells, lac, tokens, position, settled } = run;
  const stacks = [BOTTOM, ...cells.between(BOTTOM, settled, MAX_POPS + 1)].reverse().slice(0, MAX_POPS + 1);
  const found = yield* findResumption(stacks, tokens, position, (stack, next) => lac.tryTokens(stack, next));
  if (!found) return false;
  run.undoReductions();
  while (run.top !== found.stack) run.pop();
  while (run.position < found.position) run.discard();
  return true;
}
