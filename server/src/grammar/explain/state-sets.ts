import { group, groupBy } from '../../collections/groups';
import { remembered } from '../../collections/memo';
import { SequenceInterner } from '../../collections/sequence-interner';
import type { SymbolId } from '../grammar';
import { successor, type StateId } from '../lr/automaton';
import type { LookaheadFlow } from '../lr/lookahead-flow';
import type { Item } from '../shape';
import type { Spines } from './spine';

/** A set of LR(0) states, by its number in `StateSets`. */
export type StateSet = number;

export interface Parent {
  /** The item's dot stands before the finished symbol. */
  readonly item: Item;
  /** The states of the set in which the item is there. */
  readonly states: StateSet;
}

/**
 * The states in which an example could start. A search that picked one would repeat itself for each of the
 * hundred places where an expression can stand, so it keeps them all, and narrows them as it picks items.
 */
export class StateSets {
  private readonly sets = new SequenceInterner();
  private readonly knownPredecessors = new Map<StateSet, StateSet>();
  private readonly knownParents = new Map<string, Parent[]>();

  constructor(
    private readonly flow: LookaheadFlow,
    private readonly spines: Spines,
  ) {}

  of(states: Iterable<StateId>): StateSet {
    const sorted = Int32Array.from(states).sort();
    return this.sets.intern(sorted, 0, sorted.length);
  }

  members(set: StateSet): StateId[] {
    return Array.from(this.sets.sequence(set));
  }

  /** The states from which `steps` transitions lead into the set. */
  back(set: StateSet, steps: number): StateSet {
    const predecessorsOf = (state: StateId) => [...group(this.flow.predecessors, state)];
    for (; steps > 0; steps--)
      set = remembered(this.knownPredecessors, set, () =>
        this.of(new Set(this.members(set).flatMap(predecessorsOf))),
      );
    return set;
  }

  /** The productions that can hold `symbol`, when it starts after `gap` has been read from the set. */
  parents(set: StateSet, gap: readonly SymbolId[], symbol: SymbolId): readonly Parent[] {
    return remembered(this.knownParents, `${set} ${symbol} ${gap.join(' ')}`, () => {
      const pairs = this.members(set).flatMap((origin) => {
        const state = gap.reduce((at, read) => successor(this.flow.lalr, at, read), origin);
        return this.spines.itemsBefore(state, symbol).map((item) => ({ item, origin }));
      });
      return Array.from(
        groupBy(pairs, ({ item }) => item),
        ([item, members]) => ({ item, states: this.of(members.map(({ origin }) => origin)) }),
      );
    });
  }
}
