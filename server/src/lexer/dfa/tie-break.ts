import type { Budget } from '../../text/budget';
import type { Task } from '../../text/task';
import type { Lexer, Rule } from '../lexer';

const STEPS_PER_LOOKUP = 20;

type RuleSets = readonly (readonly number[])[];

/** For each set of rules that match together, those that the policy leaves. */
export function* breakTies(matchSets: RuleSets, lexer: Lexer, budget: Budget): Task<RuleSets> {
  return lexer.tieBreak === 'first-rule'
    ? matchSets.map((rules) => firstRules(rules, lexer))
    : (yield* keepNarrowest(matchSets, budget)).map((rules) => highestPriority(rules, lexer));
}

export function highestPriority(tied: readonly number[], { rules }: Lexer): readonly number[] {
  const priorityOf = (rule: number) => rules[rule].priority ?? 0;
  const highest = tied.reduce((max, rule) => Math.max(max, priorityOf(rule)), -Infinity);
  return tied.filter((rule) => priorityOf(rule) === highest);
}

/** The first rule, and the next for as long as one may decline. */
export function firstRules(matching: readonly number[], { rules }: Lexer): readonly number[] {
  if (matching.length === 1) return matching;
  const ignored = matching.find((rule) => rules[rule].isIgnored && !rules[rule].approximation);
  if (ignored !== undefined) return [ignored];
  let count = 1;
  while (count < matching.length && hidesNothing(rules[matching[count - 1]])) count++;
  return matching.slice(0, count);
}

export function hidesNothing({ mayDecline, approximation }: Rule): boolean {
  return mayDecline === true || approximation !== undefined;
}

/**
 * Two rules left are an ambiguity. One rule's language lies within another's exactly when every set
 * with the one holds the other.
 */
function* keepNarrowest(matchSets: RuleSets, budget: Budget): Task<RuleSets> {
  const containers = new Map<number, Set<number>>();
  for (const rules of matchSets) {
    const together = new Set(rules);
    // Rules of one language share one container, so that many equal rules cost no more than one.
    const narrowed = new Map<Set<number> | undefined, Set<number>>([[undefined, together]]);
    for (const rule of rules) {
      const known = containers.get(rule);
      if (!narrowed.has(known)) budget.spend((known?.size ?? 0) * STEPS_PER_LOOKUP);
      const container =
        narrowed.get(known) ?? new Set([...(known ?? [])].filter((other) => together.has(other)));
      narrowed.set(known, container);
      containers.set(rule, container);
      if (budget.isDueAfter(0)) yield;
    }
  }
  const within = (inner: number, outer: number) => {
    budget.spend(STEPS_PER_LOOKUP);
    return containers.get(inner)?.has(outer);
  };
  const survivors: number[][] = [];
  for (const rules of matchSets) {
    const distinct = [...new Map(rules.map((rule) => [containers.get(rule), rule])).values()];
    const kept: number[] = [];
    for (const rule of rules) {
      if (!distinct.some((other) => within(other, rule) && !within(rule, other))) kept.push(rule);
      if (budget.isDueAfter(0)) yield;
    }
    survivors.push(kept);
  }
  return survivors;
}
