import { group } from '../../collections/groups';
import type { SymbolId } from '../grammar';
import { closure, type StateId } from '../lr/automaton';
import { BOTTOM, type Cell } from './cells';
import type { LrRun } from './lr-run';
import type { Recovery } from './recovery';

/** A nonterminal that was being read on top of `base` when the error came. */
interface Capturer {
  readonly base: Cell;
  readonly symbol: SymbolId;
}

/** Citron's `%capture_errors`: skips to where such a nonterminal may end, and takes all its text for one. */
export function captureRecovery(run: LrRun): Recovery {
  const { table, cells, tokens } = run;
  const { symbols } = table.grammar;
  const capturedAtEnd = new Set<SymbolId>();
  const byState = new Map<StateId, SymbolId[]>();
  /** The token before which the last capture ended. An error on it is part of that one. */
  let endedBefore = -1;

  function symbolsStartingIn(state: StateId): SymbolId[] {
    const { shape, tables } = table;
    const found =
      byState.get(state) ??
      [
        ...new Set(
          closure(shape, group(tables.automaton.kernels, state)).map((item) => shape.itemSymbol[item]),
        ),
      ]
        .filter((symbol) => symbols[symbol]?.errorCapture)
        .reverse();
    byState.set(state, found);
    return found;
  }

  /** Innermost first. One that is complete on the stack did not hold the error, unless it is the whole input. */
  function capturers(): Capturer[] {
    const found = new Map<string, Capturer>();
    const isAfterStart = cells.depth(run.top) === 1 && cells.symbol(run.top) === table.startSymbol;
    for (let base = run.top, above = -1; ; above = cells.symbol(base), base = cells.below(base)) {
      for (const symbol of symbolsStartingIn(cells.state(base))) {
        // Only the top one can be refused for having no text, so a deeper twin of any other is never reached.
        const key = `${symbol} ${base === run.top}`;
        if (symbol !== above && !found.has(key) && !(isAfterStart && base !== BOTTOM))
          found.set(key, { base, symbol });
      }
      if (base === BOTTOM) return [...found.values()];
    }
  }

  function endsAt({ base, symbol }: Capturer, errorPosition: number, position: number): boolean {
    if (position === tokens.length)
      return !capturedAtEnd.has(symbol) && (base !== run.top || position > errorPosition);
    const { endBefore = [], endAfter = [] } = symbols[symbol].errorCapture ?? {};
    const isJustPast = (ending: readonly SymbolId[]) =>
      ending.length <= position - errorPosition &&
      ending.every((token, at) => tokens[position - ending.length + at] === token);
    return endBefore.includes(tokens[position]) || endAfter.some(isJustPast);
  }

  return {
    isQuiet: () => run.position === endedBefore,
    recover() {
      const errorPosition = run.position;
      if (errorPosition === endedBefore) {
        run.discard();
        return 'resumes';
      }
      const candidates = capturers();
      for (let position = errorPosition; candidates.length > 0 && position <= tokens.length; position++) {
        const found = candidates.find((capturer) => endsAt(capturer, errorPosition, position));
        if (!found || (found.base === run.top && position === errorPosition)) continue;
        const { base, symbol } = found;
        while (run.position < position) run.discard();
        if (position === tokens.length) capturedAtEnd.add(symbol);
        else if (symbols[symbol].errorCapture?.endBefore.includes(tokens[position])) endedBefore = position;
        run.standIn(base, symbol, table.goto(cells.state(base), symbol));
        return 'resumes';
      }
      return 'gives-up';
    },
  };
}
