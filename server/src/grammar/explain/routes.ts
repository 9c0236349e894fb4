import { BestFirst, pathTo, type Visit } from '../../collections/best-first';
import { group } from '../../collections/groups';
import { Budget } from '../../text/budget';
import { STEPS_PER_SLICE, visitEach, type Task } from '../../text/task';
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
/** Taking a state from the heap costs as much as looking at this many transitions. */
const STEPS_PER_STATE = 32;

/** Finds short ways for the parser to reach a state. */
export class Routes {
  /** By state: the cost of the shortest route to it. */
  readonly distance: Float64Array;
  private readonly previous: Int32Array;
  /** `from * stateCount + to` for each shift that lost to precedence. */
  private readonly forbidden = new Set<number>();
  /** Counts the attempts of all searches. */
  readonly budget = new Budget();

  static *build(flow: LookaheadFlow, tables: Tables): Task<Routes> {
    const routes = new Routes(flow);
    yield* routes.forbidLostShifts(tables);
    const search = new BestFirst<StateId>();
    search.add(0, 0, undefined, 0);
    while (routes.settleSome(search)) yield;
    return routes;
  }

  private constructor(private readonly flow: LookaheadFlow) {
    const { stateCount } = flow.lalr;
    this.distance = new Float64Array(stateCount).fill(Infinity);
    this.previous = new Int32Array(stateCount).fill(-1);
    this.distance[0] = 0;
  }

  private forbidLostShifts({ automaton, decisions }: Tables): Task<void> {
    const { stateCount } = this.flow.lalr;
    const coreOf = (state: StateId) => automaton.cores?.[state] ?? state;
    return visitEach([...decisions.values()], (decided) => {
      for (const { state, shifts, open } of decided)
        for (const shift of shifts)
          if (!open.includes(shift)) this.forbidden.add(coreOf(state) * stateCount + coreOf(shift.target));
    });
  }

  /** Does one slice of Dijkstra's algorithm, and returns whether any work is left. */
  private settleSome(search: BestFirst<StateId>): boolean {
    const { transitions, targets } = this.flow.lalr;
    for (let steps = 0; steps < 4 * STEPS_PER_SLICE;) {
      const visit = search.take();
      if (!visit) return false;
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
      steps += STEPS_PER_STATE + transitions.starts[state + 1] - transitions.starts[state];
    }
    return true;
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
