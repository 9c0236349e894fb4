import { group } from '../../collections/groups';
import { remembered } from '../../collections/memo';
import { MinHeap } from '../../collections/min-heap';
import { END_OF_INPUT, type SymbolId } from '../grammar';
import { successor, type Automaton, type StateId } from '../lr/automaton';
import { isTimeToPause } from '../run/pace';
import { COMPLETE, dotOf, matchesToken, type Item } from '../shape';
import type { RecoveryCosts } from './recovery-costs';

export interface Insertion {
  readonly cost: number;
  /** Tokens, and nonterminals that are invented whole. */
  readonly symbols: readonly SymbolId[];
}

/** Added for each invented symbol, so that of equal costs the shorter comes first. It is rounded away. */
const LENGTH_WEIGHT = 1e-9;
const COST_PRECISION = 1e4;
const MAX_SYMBOLS = 10_000;
const MAX_STEPS = 20_000;

/** By symbol: the cheapest start of it that the wanted token can follow, and the item at which that token lies. */
interface Approaches {
  readonly weight: Float64Array;
  readonly via: Int32Array;
}

/** The symbols from `from` up to `to` were invented. That leaves `state` in the place of the top `popped` states, or reaches the token. */
interface Step {
  readonly before: Step | undefined;
  readonly from: Item;
  readonly to: Item;
  readonly weight: number;
  readonly top?: { readonly popped: number; readonly state: StateId };
}

/**
 * Least-cost insertions after Fischer, Milton and Quiring: finish some of the productions that are open on
 * the stack, then start whatever leads to the wanted token. It follows the grammar, so the tables may
 * refuse a result where a conflict was resolved against it.
 */
export class Insertions {
  private readonly approaches = new Map<SymbolId, Approaches>();

  constructor(
    private readonly costs: RecoveryCosts,
    private readonly automaton: Automaton,
  ) {}

  /** What lets `token` follow, cheapest first. Undefined marks a place for a task to pause. */
  *findBefore(stack: Iterator<StateId, void>, token: SymbolId): Generator<Insertion | undefined> {
    const { shape } = this.costs;
    const approaches = remembered(this.approaches, token, () => this.approachesTo(token));
    const states: StateId[] = [];
    const stateAt = (depth: number) => {
      while (states.length <= depth) states.push(stack.next().value ?? 0);
      return states[depth];
    };
    const steps: Step[] = [];
    const queue = new MinHeap();
    const offer = (step: Step) => step.weight < Infinity && queue.push(steps.push(step) - 1, step.weight);
    offer({ before: undefined, from: 0, to: 0, weight: 0, top: { popped: 1, state: stateAt(0) } });
    const seen = new Set<number>();
    // Finishing an input has to go all the way down the stack.
    const maxSteps = () => MAX_STEPS + (token === END_OF_INPUT ? 64 * states.length : 0);
    for (let index; seen.size < maxSteps() && (index = queue.pop()) !== undefined;) {
      const before = steps[index];
      if (!before.top) {
        const symbols = this.spell(before, approaches);
        if (symbols) yield { cost: Math.round(before.weight * COST_PRECISION) / COST_PRECISION, symbols };
        continue;
      }
      const { popped, state } = before.top;
      if (seen.size === seen.add(popped * this.automaton.stateCount + state).size) continue;
      if (isTimeToPause(seen.size)) yield;
      for (const from of group(this.automaton.kernels, state)) {
        let to = from;
        for (; shape.itemSymbol[to] !== COMPLETE; to++) {
          const approach = approaches.weight[shape.itemSymbol[to]];
          if (approach < Infinity)
            offer({ before, from, to, weight: before.weight + this.weigh(from, to) + approach });
        }
        const lhs = shape.lhs[shape.itemProduction[from]];
        if (lhs === shape.terminalCount) continue;
        const below = popped + dotOf(shape, from) - 1;
        const top = { popped: below, state: successor(this.automaton, stateAt(below), lhs) };
        offer({ before, from, to, weight: before.weight + this.weigh(from, to), top });
      }
    }
  }

  /** A production's own cost is due when a part of it is invented. */
  private weigh(from: Item, to: Item): number {
    const { costs } = this;
    let weight = from < to ? costs.productionCost(costs.shape.itemProduction[from]) : 0;
    for (let item = from; item < to; item++)
      weight += costs.costAt(item) + LENGTH_WEIGHT * costs.lengthAt(item);
    return weight;
  }

  private approachesTo(token: SymbolId): Approaches {
    const { shape, grammar } = this.costs;
    const weight = new Float64Array(shape.symbolCount).fill(Infinity);
    const via = new Int32Array(shape.symbolCount).fill(-1);
    const queue = new MinHeap();
    const wildcard = token === END_OF_INPUT ? undefined : grammar.wildcard;
    const triedAs = [token, grammar.symbols[token].fallback, wildcard];
    for (let terminal = 0; terminal < shape.terminalCount; terminal++) {
      if (triedAs.some((other) => other !== undefined && matchesToken(shape, terminal, other)))
        queue.push(terminal, (weight[terminal] = 0));
    }
    const isFinal = new Uint8Array(shape.symbolCount);
    for (let symbol; (symbol = queue.pop()) !== undefined;) {
      if (isFinal[symbol]) continue;
      isFinal[symbol] = 1;
      for (const item of group(shape.uses, symbol)) {
        const production = shape.itemProduction[item];
        const lhs = shape.lhs[production];
        const total = weight[symbol] + this.weigh(shape.firstItem[production], item);
        if (!shape.useful[production] || total >= weight[lhs]) continue;
        via[lhs] = item;
        queue.push(lhs, (weight[lhs] = total));
      }
    }
    return { weight, via };
  }

  private spell(last: Step, { via }: Approaches): SymbolId[] | undefined {
    const { shape } = this.costs;
    const stretches: Pick<Step, 'from' | 'to'>[] = [];
    for (let step: Step | undefined = last; step; step = step.before) stretches.push(step);
    stretches.reverse();
    for (let to = via[shape.itemSymbol[last.to]]; to >= 0; to = via[shape.itemSymbol[to]])
      stretches.push({ from: to - dotOf(shape, to), to });
    const symbols: SymbolId[] = [];
    for (const { from, to } of stretches) {
      for (let item = from; item < to; item++)
        if (symbols.push(...this.costs.inventAt(item, MAX_SYMBOLS + 1)) > MAX_SYMBOLS) return undefined;
    }
    return symbols;
  }
}
