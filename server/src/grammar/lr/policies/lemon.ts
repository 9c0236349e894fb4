import {
  resolveByPrecedence,
  type Action,
  type Conflict,
  type Inadequacy,
  type Decision,
  type PrecedenceTable,
  type Reduce,
  type Resolution,
} from '../decision';

/**
 * The actions line up, shifts first, and each meets every later one while both still stand. Where
 * precedence has no answer the later one falls, and that counts as a conflict. `%nonassoc` turns the
 * shift into an error and leaves the reduction standing, to meet the later ones.
 */
export function resolveLikeLemon(inadequacy: Inadequacy, precedence: PrecedenceTable): Decision {
  const resolver = new PairwiseResolver(inadequacy, precedence, 'shift');
  const { actions } = resolver;
  actions.forEach((first, index) => {
    for (let later = index + 1; later < actions.length && resolver.stands(first); later++) {
      resolver.meet(first, actions[later]);
    }
  });
  return resolver.decision();
}

/** In lemon-mint only neighbours in the line meet, and `%nonassoc` turns the reduction into the error. */
export function resolveLikeLemonMint(inadequacy: Inadequacy, precedence: PrecedenceTable): Decision {
  const resolver = new PairwiseResolver(inadequacy, precedence, 'reduce');
  const { actions } = resolver;
  for (let later = 1; later < actions.length; later++) {
    const first = actions[later - 1];
    // lemon-mint panics when that error meets a reduction, so the pair is a conflict.
    if (first === resolver.error) resolver.addConflict(first, actions[later]);
    else resolver.meet(first, actions[later]);
  }
  return resolver.decision();
}

class PairwiseResolver {
  readonly actions: readonly Action[];
  /** The action that `%nonassoc` made an error. */
  error: Action | undefined;
  private readonly fallen = new Set<Action>();
  private readonly conflicts: Conflict[] = [];
  private readonly resolutions: Resolution[] = [];

  constructor(
    private readonly inadequacy: Inadequacy,
    private readonly precedence: PrecedenceTable,
    private readonly errorReplaces: Action['kind'],
  ) {
    this.actions = [...inadequacy.shifts, ...inadequacy.reductions];
  }

  stands(action: Action): boolean {
    return !this.fallen.has(action);
  }

  meet(first: Action, second: Action): void {
    if (!this.stands(first) || !this.stands(second)) return;
    const resolution = second.kind === 'reduce' ? this.resolve(first, second) : undefined;
    if (!resolution) return this.addConflict(first, second);
    this.resolutions.push(resolution);
    const firstFalls = resolution.winner ? resolution.winner === second : this.errorReplaces === 'shift';
    const loser = firstFalls ? first : second;
    this.fallen.add(loser);
    if (!resolution.winner) this.error = loser;
  }

  addConflict(first: Action, second: Action): void {
    const { state, token } = this.inadequacy;
    const kind = second.kind === 'shift' ? 'shift-shift' : (`${first.kind}-reduce` as const);
    this.conflicts.push({ kind, state, token, first, second });
    this.fallen.add(second);
  }

  decision(): Decision {
    const { actions, conflicts, resolutions } = this;
    const standing = actions.filter((action) => this.stands(action));
    const unsettled = new Set(conflicts.map(({ second }) => second));
    const open = actions.filter((action) => unsettled.has(action) || (this.stands(action) && !this.error));
    const taken = this.error ? undefined : standing[0];
    return { ...this.inadequacy, open, taken, conflicts, resolutions, countedAsTaken: standing };
  }

  private resolve(first: Action, second: Reduce): Resolution | undefined {
    const { precedence } = this;
    if (first.kind === 'shift') return resolveByPrecedence(first, second, this.inadequacy.token, precedence);
    const [own, other] = [first, second].map(({ production }) => precedence.productionLevel[production]);
    if (own === 0 || other === 0 || own === other) return undefined;
    return { first, second, winner: own > other ? first : second, by: 'level' };
  }
}
