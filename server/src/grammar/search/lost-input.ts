import type { Budget } from '../../text/budget';
import { LimitExceeded } from '../../text/limits';
import type { Task } from '../../text/task';
import type { ProductionId, SymbolId } from '../grammar';
import type { StateId } from '../lr/automaton';
import type { Action, Decision } from '../lr/decision';
import { firstError } from '../run/accepted-tree';
import { moveOf } from '../run/moves';
import { ParseTable } from '../run/parse-table';
import { rhsLength } from '../shape';
import { NO_GOAL } from './goals';
import { InputSearch } from './input-search';
import { Machine, onlyLetter, type Choice } from './machine';

/** The actions to try at some of a table's decisions, a shift first. */
export type Forks = ReadonlyMap<Decision, readonly Action[]>;

/** Where a conflict is an ambiguity, two stacks can differ without bound. They may by a rule and this many entries. */
const SPARE_ENTRIES = 3;
const FORKED = 1;

/**
 * The shortest input over `tokens` that the parser rejects, and would accept if it could try each fork's actions.
 * The end of input must be the first token. Gives `unknown` if the budget runs out.
 */
export function* shortestLostInput(
  table: ParseTable,
  forks: Forks,
  tokens: readonly SymbolId[],
  budget: Budget,
): Task<SymbolId[] | 'unknown' | undefined> {
  yield* table.tables.automaton.complete();
  let longest = 2;
  for (const action of [...forks.values()].flat())
    if (action.kind === 'reduce') longest = Math.max(longest, rhsLength(table.shape, action.production));
  const machines = [new Machine(table, tokens), new ForkingMachine(table, tokens, forks)];
  const goals = {
    ofLoneShift: (side: number) => (side === FORKED ? 0 : NO_GOAL),
    maxEntries: longest + SPARE_ENTRIES,
  };
  try {
    const costs = tokens.map(() => 1);
    const found = yield* new InputSearch(machines, costs, goals, budget).next();
    const input = found?.letters.map((letter) => tokens[letter]);
    // The search follows one stack of a GLR parser, which may have others.
    return input && (yield* firstError(table, input)) !== undefined ? input : undefined;
  } catch (error) {
    if (error instanceof LimitExceeded) return 'unknown';
    throw error;
  }
}

/** A parser that takes every action of a fork, so its choices overlap. */
class ForkingMachine extends Machine {
  private readonly forking: ReadonlySet<StateId>;

  constructor({ grammar, tables, maxNodes }: ParseTable, terminals: readonly SymbolId[], forks: Forks) {
    const decisions = new Map(tables.decisions);
    const forking = new Set(Array.from(forks.keys(), ({ state }) => state));
    for (const state of forking) {
      const forked = (decisions.get(state) ?? []).map((decision) => {
        const open = forks.get(decision);
        return open ? { ...decision, open, taken: open[0] } : { ...decision, open: [] };
      });
      decisions.set(state, forked);
    }
    super(new ParseTable(grammar, { ...tables, decisions, results: new Map() }, maxNodes), terminals);
    this.forking = forking;
  }

  override soleReduction(state: StateId): ProductionId {
    return this.forking.has(state) ? -1 : super.soleReduction(state);
  }

  protected override buildChoices(state: StateId): Choice[] {
    const choices = super.buildChoices(state);
    if (!this.forking.has(state)) return choices;
    const byNext = new Map(choices.map(({ next, letters }) => [next, letters]));
    for (const { token, open } of this.table.tables.decisions.get(state) ?? []) {
      const letter = this.terminals.indexOf(token);
      for (const action of letter < 0 ? [] : open) {
        const next = this.nextOf(moveOf(action), letter);
        byNext.set(next, (byNext.get(next) ?? 0n) | onlyLetter(letter));
      }
    }
    return Array.from(byNext, ([next, letters]) => ({ next, letters }));
  }
}
