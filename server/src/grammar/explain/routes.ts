import { BestFirst, pathTo, type Visit } from '../../collections/best-first';
import { group } from '../../collections/groups';
import { Budget } from '../../text/budget';
import type { Task } from '../../text/task';
import type { SymbolId } from '../grammar';
import type { StateId } from '../lr/automaton';
import type { Contribution, LookaheadFlow } from '../lr/lookahead-flow';
import type { Tables } from '../lr/tables';
import { completeItem } from '../shape';

/** LR(0) states from the start state on, each a successor of the one before. */
export type Route = readonly StateId[];

/** What a route must still supply on its way to a state. */
type Demand = { state: StateId; needs: Contribution[] };

/** What a shift costs when precedence forbids it. Examples take one only if they must. */
const FORBIDDEN = 1000;

/** Finds short ways for the parser to reach a state. */
export class Routes {
  /** By state: the cost of the shortest route to it. */
  readonly distance: Float64Array;
  private readonly previous: Int32Array;
  /** `from * stateCount + to` for each shift that lost to precedence. */
  private readonly forbidden = new Set<number>();
  /** Counts the attempts of all searches. */
  readonly budget = new Budget();

  constructor(
    private readonly flow: LookaheadFlow,
    tables: Tables,
  ) {
    const { stateCount, transitions, targets } = flow.lalr;
    const coreOf = (state: StateId) => tables.automaton.cores?.[state] ?? state;
    for (const { state, shifts, open } of [...tables.decisions.values()].flat()) {
      for (const shift of shifts)
        if (!open.includes(shift)) this.forbidden.add(coreOf(state) * stateCount + coreOf(shift.target));
    }
    this.distance = new Float64Array(stateCount).fill(Infinity);
    this.previous = new Int32Array(stateCount).fill(-1);
    this.distance[0] = 0;
    const search = new BestFirst<StateId>();
    search.add(0, 0, undefined, 0);
    for (let visit; (visit = search.take());) {
      const state = visit.node;
      for (let at = transitions.starts[state]; at < transitions.starts[state + 1]; at++) {
        const target = targets[at];
        if (this.distance[target] <= visit.cost + 1) continue;
        const step = this.stepCost(state, target);
        if (visit.cost + step >= this.distance[target]) continue;
        this.distance[target] = visit.cost + step;
        this.previous[target] = state;
        search.add(target, target, visit, step);
      }
    }
  }

  shortestTo(state: StateId): StateId[] {
    const route: StateId[] = [];
    for (let at = state; at >= 0; at = this.previous[at]) route.push(at);
    return route.reverse();
  }

  /**
   * A shortest route to `state` after which each of the reductions has `token` as an LR(1) lookahead.
   * Finding none proves that canonical LR(1) has no such state. The search runs backward, until every
   * reduction has met a state that supplies the token whatever came before.
   */
  *findLookaheadPath(
    state: StateId,
    productions: readonly number[],
    token: SymbolId,
  ): Task<Route | undefined> {
    const { flow } = this;
    const search = new BestFirst<Demand>();
    const add = (at: StateId, contributions: readonly Contribution[], from?: Visit<Demand>, step = 0) => {
      const choices = contributions.reduce((count, each) => count * (each === 'always' ? 1 : each.length), 1);
      this.budget.spend(choices + 1);
      if (contributions.some((contribution) => contribution.length === 0)) return;
      // One kernel item of each is enough, and following single items keeps the search polynomial.
      for (const needs of eachChoice(contributions))
        search.add(`${at} ${needs.join(' ')}`, { state: at, needs }, from, step, this.distance[at]);
    };
    const needOf = (id: number) => flow.contributionOf(state, completeItem(flow.shape, id), token);
    add(state, productions.map(needOf));
    for (let visit; (visit = search.take());) {
      const { state: at, needs } = visit.node;
      if (needs.every((need) => need === 'always')) {
        const rest = pathTo(visit).map((node) => node.state);
        return [...this.shortestTo(at).slice(0, -1), ...rest.reverse()];
      }
      for (const predecessor of group(flow.predecessors, at)) {
        const contributions = needs.map((need) => flow.contributionBefore(need, at, predecessor, token));
        add(predecessor, contributions, visit, this.stepCost(predecessor, at));
        if (this.budget.isDueAfter(0)) yield;
      }
    }
    return undefined;
  }

  private stepCost(from: StateId, to: StateId): number {
    return this.forbidden.has(from * this.distance.length + to) ? FORBIDDEN : 1;
  }
}

function eachChoice(contributions: readonly Contribution[]): Contribution[][] {
  return contributions.reduce<Contribution[][]>(
    (choices, contribution) => {
      const options: Contribution[] =
        contribution === 'always' ? [contribution] : contribution.map((kernelItem) => [kernelItem]);
      return choices.flatMap((choice) => options.map((option) => [...choice, option]));
    },
    [[]],
  );
}
