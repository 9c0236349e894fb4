import { group, groupBy } from '../../collections/groups';
import { remembered } from '../../collections/memo';
import type { Budget } from '../../text/budget';
import { END_OF_INPUT, type ProductionId } from '../grammar';
import { stateItems, type StateId } from '../lr/automaton';
import type { Goal, Goals } from '../search/goals';
import type { Letter, Machine } from '../search/machine';
import { dotOf, type Item } from '../shape';
import { OLD, type Both, type SharedToken } from './alphabet';
import type { Blame } from './blame';

const ITEMS_PER_STEP = 16;

/** The places at which two parsers diverge, as goals. Those that one edited production explains are one goal. */
export class Divergences implements Goals {
  /** By goal. */
  readonly suspects: { readonly side: number; readonly production: ProductionId }[] = [];
  private readonly goals = new Map<string, Goal>();
  /** All divergences then have one cause, and the search can end at the shortest of each kind. */
  private readonly isOneEdit: boolean;
  private readonly itemsBySymbol = new Map<string, Map<number, Item[]>>();

  constructor(
    private readonly machines: Both<Machine>,
    private readonly tokens: readonly SharedToken[],
    private readonly blame: Blame,
    private readonly budget: Budget,
  ) {
    this.isOneEdit = blame.isOneEdit() && tokens.every(({ rereadText }) => rereadText === undefined);
  }

  ofLoneShift(side: number, state: StateId, letter: Letter): Goal {
    if (side === OLD && this.tokens[letter].rereadText !== undefined)
      return this.goal(`token ${letter}`, side, 0);
    return this.goal(
      'shift',
      side,
      letter === END_OF_INPUT || this.isOneEdit ? 0 : this.shifting(side, state, letter),
    );
  }

  ofCrossing(side: number, reducing: number, production: ProductionId, rival = -1): Goal {
    // The other parser may yet fail after one rival and not after another, which is a loss and not a regrouping.
    return this.goal(`crossing ${side} ${rival}`, reducing, production);
  }

  private goal(event: string, side: number, production: ProductionId): Goal {
    const add = () => this.suspects.push({ side, production }) - 1;
    return remembered(this.goals, `${event} ${side} ${production}`, add);
  }

  /** The innermost edited production that the letter is shifted for, or else just the innermost. */
  private shifting(side: number, state: StateId, letter: Letter): ProductionId {
    const machine = this.machines[side];
    const { shape, tables } = machine.table;
    const kernel = group(tables.automaton.kernels, machine.moves(state)[letter]);
    const items = Array.from(kernel, (item) => item - 1);
    const climbed = new Set<number>();
    for (const item of items) {
      this.budget.spend(1);
      const production = shape.itemProduction[item];
      if (this.blame.isEdited(side, production)) return production;
      const lhs = shape.lhs[production];
      if (dotOf(shape, item) > 0 || climbed.has(lhs)) continue;
      climbed.add(lhs);
      for (const outer of this.itemsOf(side, state).get(lhs) ?? []) items.push(outer);
    }
    return shape.itemProduction[kernel[0]];
  }

  private itemsOf(side: number, state: StateId): Map<number, Item[]> {
    return remembered(this.itemsBySymbol, `${side} ${state}`, () => {
      const { shape, tables } = this.machines[side].table;
      const items = stateItems(shape, tables.automaton, state);
      this.budget.spend(Math.ceil(items.length / ITEMS_PER_STEP));
      const expecting = items.filter((item) => shape.itemSymbol[item] >= shape.terminalCount);
      return groupBy(expecting, (item) => shape.itemSymbol[item]);
    });
  }
}
