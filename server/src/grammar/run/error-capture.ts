import { group } from '../../collections/groups';
import { remembered } from '../../collections/memo';
import type { SymbolId } from '../grammar';
import type { StateId } from '../lr/automaton';
import { BOTTOM, type Cell } from './cells';
import type { RecoveringRun, Recovery } from './recovery';

/** A nonterminal that was being read on top of `base` when the error came. */
interface Capturer {
  readonly base: Cell;
  readonly symbol: SymbolId;
}

/** Citron's `%capture_errors`: skips to where such a nonterminal may end, and takes all its text for one. */
export function captureRecovery(run: RecoveringRun): Recovery {
  const { table, cells, tokens } = run;
  const { symbols } = table.grammar;
  const capturedAtEnd = new Set<SymbolId>();
  const byState = new Map<StateId, SymbolId[]>();
  /** The token before which the last capture ended. An error on it is part of that one. */
  let endedBefore = -1;

  /** In the order of their rules. */
  function symbolsStartingIn(state: StateId): SymbolId[] {
    return remembered(byState, state, () =>
      [...group(table.tables.automaton.transitions, state)]
        .filter((symbol) => symbols[symbol].errorCapture)
        .sort((a, b) => group(table.shape.productionsOf, a)[0] - group(table.shape.productionsOf, b)[0]),
    );
  }

  function completesStart(state: StateId): boolean {
    const { shape, tables, startSymbol } = table;
    return group(tables.automaton.reductions, state).some((id) => shape.lhs[id] === startSymbol);
  }

  /** Innermost first. One that is complete on the stack did not hold the error. After a whole input only the start symbol captures. */
  function capturers(): Capturer[] {
    const found = new Map<string, Capturer>();
    const isAfterStart = completesStart(run.state);
    for (let base = run.top, above = -1; ; above = cells.symbol(base), base = cells.below(base)) {
      for (const symbol of symbolsStartingIn(cells.state(base))) {
        // Only the top one can be refused for having no text, so a deeper twin of any other is never reached.
        const key = `${symbol} ${base === run.top}`;
        if (symbol !== above && !found.has(key) && !(isAfterStart && symbol !== table.startSymbol))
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
