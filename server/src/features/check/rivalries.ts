import type { CompiledAnalysis } from '../../analysis/analysis';
import { remembered } from '../../collections/memo';
import { actionItems } from '../../grammar/lr/conflict-causes';
import type { Action, Conflict, Decision } from '../../grammar/lr/decision';
import { keptDecisions } from '../../grammar/lr/tables';
import { visitEach, type Task } from '../../text/task';
import { ruleKeysOf } from './rule-keys';

/** A kind of action and the key of one rule that calls for it. */
type Side = string;

/** Which rules competed for which tokens, all by name: for each side and each of its rivals, the tokens. */
export type Rivalries = ReadonlyMap<Side, ReadonlyMap<Side, ReadonlySet<string>>>;

/** Past this many actions in one inadequacy, its pairs are too many to list. */
const MAX_RIVALS = 32;
/** The rival of each side of such an inadequacy. Any two that have it on one token count as a pair. */
const CROWD: Side = '';

export function* findRivalries(analysis: CompiledAnalysis): Task<Rivalries> {
  const sidesOf = sideFinder(analysis);
  const rivalries = new Map<Side, Map<Side, Set<string>>>();
  const add = (token: string, ones: readonly Side[], others: readonly Side[]) => {
    for (const one of ones) {
      const rivals = remembered(rivalries, one, () => new Map());
      for (const other of others) remembered(rivals, other, () => new Set()).add(token);
    }
  };
  const addDecision = ({ token, open, conflicts }: Decision) => {
    if (open.length < 2 && conflicts.length === 0) return;
    const { name } = analysis.grammar.symbols[token];
    if (open.length > MAX_RIVALS) return open.forEach((action) => add(name, sidesOf(action), [CROWD]));
    for (const { first, second } of conflicts) add(name, sidesOf(first), sidesOf(second));
    // Which of the open pairs a generator counts depends on the order of the rules, so all are kept.
    for (let first = 0; first < open.length; first++)
      for (let second = first + 1; second < open.length; second++)
        add(name, sidesOf(open[first]), sidesOf(open[second]));
  };
  yield* visitEach(keptDecisions(analysis.tables), addDecision);
  return rivalries;
}

/** A conflict is old if the same two rules competed for the same token, in whatever state. */
export function* findNewConflicts(old: Rivalries, current: CompiledAnalysis): Task<Conflict[]> {
  const sidesOf = sideFinder(current);
  const added: Conflict[] = [];
  yield* visitEach(current.tables.conflicts, (conflict) => {
    const { name } = current.grammar.symbols[conflict.token];
    const met = (one: Side, other: Side) => old.get(one)?.get(other)?.has(name);
    const wereRivals = (one: Side, other: Side) =>
      met(one, other) || met(other, one) || (met(one, CROWD) && met(other, CROWD));
    const others = sidesOf(conflict.second);
    if (!sidesOf(conflict.first).some((one) => others.some((other) => wereRivals(one, other))))
      added.push(conflict);
  });
  return added;
}

/** Gives the sides of an action: one for each of its rules, since a shift can serve several. */
function sideFinder(analysis: CompiledAnalysis): (action: Action) => readonly Side[] {
  const { tables } = analysis;
  const known = new Map<number, Side[]>();
  const sidesOf = (action: Action) =>
    actionItems(tables, action).map(
      (item) => `${action.kind} ${ruleKeysOf(analysis)[tables.shape.itemProduction[item]]}`,
    );
  return (action) =>
    remembered(known, action.kind === 'shift' ? action.target : ~action.production, () => sidesOf(action));
}
