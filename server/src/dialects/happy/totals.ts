import { group, groupIndices } from '../../collections/groups';
import { remembered } from '../../collections/memo';
import { END_OF_INPUT, type ProductionId, type SymbolId } from '../../grammar/grammar';
import type { Reduce, Shift } from '../../grammar/lr/decision';
import type { Tables } from '../../grammar/lr/tables';
import { COMPLETE, rhsOf, type Item, type Shape } from '../../grammar/shape';
import { checkCount, type Limits } from '../../text/limits';
import type { Task } from '../../text/task';
import type { TableCounts } from '../lowered';
import { HAPPY_RESOLVER } from './resolver';

// Happy's totals cannot be read off the grammar's tables. Before 2.2.1 it has one start state too many, for the first
// rule, and counts the conflicts of the states that only this one leads to. And `%partial` ends at `error`.

/** A set of terminals. */
type Tokens = bigint;

interface State {
  readonly kernel: readonly Item[];
  readonly lookaheads: Tokens[];
  /** By item of the closure that is not complete: the state that it leads to, and its place in that kernel. */
  readonly moves: Map<Item, { readonly target: State; readonly at: number }>;
}

const ERROR: SymbolId = 1;
const STATES_PER_SLICE = 20;

/** `arePartial` has an entry for each start symbol. Throws `LimitExceeded`. */
export function* happyTotals(
  tables: Tables,
  arePartial: readonly boolean[],
  limits: Limits,
): Task<TableCounts> {
  const { shape, precedence } = tables;
  const closures = new Closures(shape, arePartial.length);
  const states = new Map<string, State>();
  const stateOf = (kernel: Item[]) =>
    remembered(states, kernel.join(), () => ({ kernel, lookaheads: kernel.map(() => 0n), moves: new Map() }));
  const enders = arePartial.map((isPartial) => (isPartial ? ERROR : END_OF_INPUT));
  enders.forEach((token, start) => (stateOf([shape.firstItem[start + 1] - 3]).lookaheads[0] = bit(token)));
  stateOf([shape.firstItem[arePartial.length]]);

  let steps = 0;
  for (const state of states.values()) {
    if (++steps % STATES_PER_SLICE === 0) yield;
    checkCount('parserStates', states.size, limits);
    const kernels = new Map<SymbolId, Item[]>();
    for (const item of [...closures.of(state.kernel, state.lookaheads).keys()].sort((a, b) => a - b))
      if (closures.next(item) !== COMPLETE) remembered(kernels, closures.next(item), () => []).push(item + 1);
    for (const kernel of kernels.values()) {
      const target = stateOf(kernel);
      kernel.forEach((item, at) => state.moves.set(item - 1, { target, at }));
    }
  }

  // Even an item without a lookahead passes on the tokens that follow its nonterminal.
  const some = bit(shape.terminalCount);
  const pending = new Set(states.values());
  for (const state of pending) {
    if (++steps % STATES_PER_SLICE === 0) yield;
    pending.delete(state);
    for (const [item, tokens] of closures.of(
      state.kernel,
      state.lookaheads.map((each) => each | some),
    )) {
      const move = state.moves.get(item);
      const added = move ? tokens & ~(some | move.target.lookaheads[move.at]) : 0n;
      if (!move || !added) continue;
      move.target.lookaheads[move.at] |= added;
      pending.add(move.target);
    }
  }

  const counts = { states: states.size, shiftReduce: 0, reduceReduce: 0 };
  for (const state of states.values()) {
    if (++steps % STATES_PER_SLICE === 0) yield;
    const shifters = new Map<SymbolId, ProductionId[]>();
    const reductions: { action: Reduce; tokens: Tokens }[] = [];
    let [claimed, contested, accepted] = [0n, 0n, 0n];
    for (const [item, tokens] of closures.of(state.kernel, state.lookaheads)) {
      const [next, production] = [closures.next(item), shape.itemProduction[item]];
      if (next === COMPLETE && production < enders.length) accepted = bit(enders[production]);
      else if (next === COMPLETE) reductions.push({ action: { kind: 'reduce', production }, tokens });
      else if (next < shape.terminalCount) remembered(shifters, next, () => []).push(production);
    }
    for (const tokens of [...Array.from(shifters.keys(), bit), ...reductions.map((each) => each.tokens)]) {
      contested |= claimed & tokens;
      claimed |= tokens;
    }
    contested &= ~accepted;
    for (let token = 0; contested; token++, contested >>= 1n) {
      if (!(contested & 1n)) continue;
      const shifts: Shift[] = shifters.has(token) ? [{ kind: 'shift', symbol: token, target: 0 }] : [];
      const rivals = reductions.filter(({ tokens }) => tokens & bit(token)).map(({ action }) => action);
      const context = { precedence, shifters: () => shifters.get(token) ?? [] };
      const { conflicts } = HAPPY_RESOLVER.decide({ state: 0, token, shifts, reductions: rivals }, context);
      for (const { kind } of conflicts) counts[kind === 'shift-reduce' ? 'shiftReduce' : 'reduceReduce']++;
    }
  }
  return counts;
}

function bit(token: SymbolId): Tokens {
  return 1n << BigInt(token);
}

/** LR(1) closures, over all rules whether or not they are useful. A start rule has no end of input here. */
class Closures {
  private readonly productionsOf;
  /** By item: the tokens that can come first after its next symbol, and whether nothing can. */
  private readonly firstAfter: Tokens[] = [];
  private readonly mayEnd: boolean[] = [];

  constructor(
    private readonly shape: Shape,
    private readonly startCount: number,
  ) {
    const { lhs, nullable, members, terminalCount, symbolCount, firstItem } = shape;
    this.productionsOf = groupIndices(symbolCount, lhs);
    const first = Array.from({ length: symbolCount }, (_, id) =>
      id < terminalCount && !members[id] ? bit(id) : 0n,
    );
    for (let isGrowing = true; isGrowing;) {
      isGrowing = false;
      for (let id = lhs.length - 1; id >= 0; id--) {
        const rhs = rhsOf(shape, id);
        let [tokens, isNullable] = [0n, true];
        for (let at = rhs.length - (id < startCount ? 2 : 1); at >= 0; at--) {
          this.firstAfter[firstItem[id] + at] = tokens;
          this.mayEnd[firstItem[id] + at] = isNullable;
          tokens = first[rhs[at]] | (nullable[rhs[at]] ? tokens : 0n);
          isNullable &&= nullable[rhs[at]] === 1;
        }
        isGrowing ||= (tokens & ~first[lhs[id]]) !== 0n;
        first[lhs[id]] |= tokens;
      }
    }
  }

  next(item: Item): SymbolId {
    const symbol = this.shape.itemSymbol[item];
    return symbol === END_OF_INPUT && this.shape.itemProduction[item] < this.startCount ? COMPLETE : symbol;
  }

  of(kernel: readonly Item[], lookaheads: readonly Tokens[]): Map<Item, Tokens> {
    const { firstItem, terminalCount } = this.shape;
    const predicted = new Map<SymbolId, Tokens>();
    const pending = new Set<SymbolId>();
    const predict = (item: Item, tokens: Tokens) => {
      const symbol = this.next(item);
      if (symbol < terminalCount) return;
      const known = predicted.get(symbol);
      const all = (known ?? 0n) | (tokens && this.firstAfter[item] | (this.mayEnd[item] ? tokens : 0n));
      if (all === known) return;
      predicted.set(symbol, all);
      pending.add(symbol);
    };
    kernel.forEach((item, at) => predict(item, lookaheads[at]));
    for (const symbol of pending) {
      pending.delete(symbol);
      for (const id of group(this.productionsOf, symbol)) predict(firstItem[id], predicted.get(symbol) ?? 0n);
    }
    const items = new Map(kernel.map((item, at) => [item, lookaheads[at]]));
    for (const [symbol, tokens] of predicted)
      for (const id of group(this.productionsOf, symbol))
        items.set(firstItem[id], tokens | (items.get(firstItem[id]) ?? 0n));
    return items;
  }
}
