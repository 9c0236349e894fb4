import {
  settleShiftReduce,
  type Action,
  type Conflict,
  type Contest,
  type Decision,
  type PrecedenceTable,
  type Reduce,
  type Settlement,
} from '../decision';

/**
 * The actions line up, shifts first, and each meets every later one while both still stand. Where
 * precedence has no answer the later one falls, and that counts as a conflict. `%nonassoc` turns the
 * shift into an error and leaves the reduction standing, to meet the later ones.
 */
export function resolveLikeLemon(contest: Contest, precedence: PrecedenceTable): Decision {
  const bout = new Bout(contest, precedence, 'shift');
  const { actions } = bout;
  actions.forEach((first, index) => {
    for (let later = index + 1; later < actions.length && bout.stands(first); later++) {
      bout.meet(first, actions[later]);
    }
  });
  return bout.decision();
}

/** As Lemon, but only neighbours in the line meet, and `%nonassoc` turns the reduction into the error. */
export function resolveLikeLemonMint(contest: Contest, precedence: PrecedenceTable): Decision {
  const bout = new Bout(contest, precedence, 'reduce');
  const { actions } = bout;
  for (let later = 1; later < actions.length; later++) {
    const first = actions[later - 1];
    // lemon-mint panics when that error meets a reduction, so the pair is a conflict.
    if (first === bout.error) bout.clash(first, actions[later]);
    else bout.meet(first, actions[later]);
  }
  return bout.decision();
}

class Bout {
  readonly actions: readonly Action[];
  /** The action that `%nonassoc` made an error. */
  error: Action | undefined;
  private readonly fallen = new Set<Action>();
  private readonly conflicts: Conflict[] = [];
  private readonly settlements: Settlement[] = [];

  constructor(
    private readonly contest: Contest,
    private readonly precedence: PrecedenceTable,
    private readonly errorReplaces: Action['kind'],
  ) {
    this.actions = [...contest.shifts, ...contest.reductions];
  }

  stands(action: Action): boolean {
    return !this.fallen.has(action);
  }

  meet(first: Action, second: Action): void {
    if (!this.stands(first) || !this.stands(second)) return;
    const settlement = second.kind === 'reduce' ? this.settle(first, second) : undefined;
    if (!settlement) return this.clash(first, second);
    this.settlements.push(settlement);
    const firstFalls = settlement.winner ? settlement.winner === second : this.errorReplaces === 'shift';
    const loser = firstFalls ? first : second;
    this.fallen.add(loser);
    if (!settlement.winner) this.error = loser;
  }

  clash(first: Action, second: Action): void {
    const { state, token } = this.contest;
    const kind = second.kind === 'shift' ? 'shift-shift' : (`${first.kind}-reduce` as const);
    this.conflicts.push({ kind, state, token, first, second });
    this.fallen.add(second);
  }

  decision(): Decision {
    const { actions, conflicts, settlements } = this;
    const standing = actions.filter((action) => this.stands(action));
    const unsettled = new Set(conflicts.map(({ second }) => second));
    const open = actions.filter((action) => unsettled.has(action) || (this.stands(action) && !this.error));
    const taken = this.error ? undefined : standing[0];
    return { ...this.contest, open, taken, conflicts, settlements, countedAsTaken: standing };
  }

  private settle(first: Action, second: Reduce): Settlement | undefined {
    const { precedence } = this;
    if (first.kind === 'shift') return settleShiftReduce(first, second, this.contest.token, precedence);
    const [own, other] = [first, second].map(({ production }) => precedence.productionLevel[production]);
    if (own === 0 || other === 0 || own === other) return undefined;
    return { first, second, winner: own > other ? first : second, by: 'level' };
  }
}
