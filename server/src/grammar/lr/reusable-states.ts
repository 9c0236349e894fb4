import { IntList } from '../../collections/int-list';
import type { ProductionId } from '../grammar';
import type { Item, Shape } from '../shape';
import type { StateGraph, StateId } from './automaton';
import type { KernelId, Kernels } from './kernels';

/** The LR(0) states of another version of the rules. */
export interface EarlierStates {
  readonly shape: Shape;
  readonly graph: StateGraph;
}

/**
 * Finds the states that an edit does not reach: those with no item of an edited production, and no goto on a
 * nonterminal whose productions changed. Their closures are as before, and so are the kernels that they lead to.
 */
export class ReusableStates {
  readonly graph: StateGraph;
  /** By earlier state: its kernel in the new numbering, unless that holds an edited production. */
  readonly kernelOf: Int32Array;
  /** By kernel: the earlier state that can be reused for it. The start state never is, so 0 means none. */
  private readonly stateOf = new IntList();
  private readonly edit: RuleEdit;

  constructor({ shape: before, graph }: EarlierStates, shape: Shape, kernels: Kernels) {
    this.graph = graph;
    this.kernelOf = new Int32Array(graph.stateCount);
    this.edit = new RuleEdit(before, shape);
    const { starts, values } = graph.kernels;
    const items = new Int32Array(values.length);
    for (let state = 1; state < graph.stateCount; state++) {
      let at = starts[state];
      while (at < starts[state + 1] && (items[at] = this.edit.itemNow(values[at])) !== EDITED) at++;
      if (at < starts[state + 1]) continue;
      const kernel = (this.kernelOf[state] = kernels.intern(items, starts[state], at));
      if (this.predictsAChange(state, before.terminalCount)) continue;
      this.stateOf.extendTo(kernel + 1);
      this.stateOf.values[kernel] = state;
    }
  }

  /** 0 if the kernel's state has to be worked out. */
  stateFor(kernel: KernelId): StateId {
    return kernel < this.stateOf.length ? this.stateOf.values[kernel] : 0;
  }

  addReductionsTo(list: IntList, state: StateId): void {
    const { starts, values } = this.graph.reductions;
    for (let at = starts[state]; at < starts[state + 1]; at++) list.push(this.edit.productionNow(values[at]));
  }

  private predictsAChange(state: StateId, terminalCount: number): boolean {
    const { starts, values: symbols } = this.graph.transitions;
    for (let at = starts[state + 1] - 1; at >= starts[state] && symbols[at] >= terminalCount; at--)
      if (this.edit.changes[symbols[at]]) return true;
    return false;
  }
}

const EDITED = -1;

/** Takes all productions for edited but a run of equal ones at the start, and one at the end. */
class RuleEdit {
  /** By nonterminal: its useful productions are not those that it had. */
  readonly changes: Uint8Array;
  /** The edited productions, as they were numbered. */
  private readonly from: ProductionId;
  private readonly to: ProductionId;
  private readonly addedProductions: number;
  private readonly addedItems: number;

  constructor(
    private readonly before: Shape,
    now: Shape,
  ) {
    const added = (this.addedProductions = now.productionCount - before.productionCount);
    this.addedItems = now.itemSymbol.length - before.itemSymbol.length;
    const fewer = Math.min(before.productionCount, now.productionCount);
    let from = 0;
    while (from < fewer && areEqual(before, from, now, from)) from++;
    let to = before.productionCount;
    while (to > from && to + added > from && areEqual(before, to - 1, now, to - 1 + added)) to--;
    [this.from, this.to] = [from, to];

    this.changes = new Uint8Array(Math.max(before.symbolCount, now.symbolCount));
    for (let id = from; id < to + added; id++) this.changes[now.lhs[id]] = 1;
    for (let id = 0; id < before.productionCount; id++) {
      const kept = this.productionNow(id);
      if (kept === EDITED || before.useful[id] !== now.useful[kept]) this.changes[before.lhs[id]] = 1;
    }
  }

  productionNow(production: ProductionId): ProductionId {
    if (production < this.from) return production;
    return production < this.to ? EDITED : production + this.addedProductions;
  }

  itemNow(item: Item): Item {
    const production = this.before.itemProduction[item];
    return production < this.from ? item : production < this.to ? EDITED : item + this.addedItems;
  }
}

function areEqual(a: Shape, inA: ProductionId, b: Shape, inB: ProductionId): boolean {
  if (a.lhs[inA] !== b.lhs[inB]) return false;
  // Each production ends in the same mark, so one that is shorter differs there.
  for (let item = a.firstItem[inA], other = b.firstItem[inB]; item < a.firstItem[inA + 1]; item++)
    if (a.itemSymbol[item] !== b.itemSymbol[other++]) return false;
  return true;
}
