import type { Lexer, Rule } from '../lexer';
import type { Work } from './work';

const STEPS_PER_LOOKUP = 20;

type RuleSets = readonly (readonly number[])[];

/** For each set of rules that match together, those that the policy leaves. */
export function breakTies(matchSets: RuleSets, lexer: Lexer, work: Work): RuleSets {
  return lexer.tieBreak === 'first-rule'
    ? matchSets.map((rules) => firstRules(rules, lexer))
    : narrowest(matchSets, work).map((rules) => highestPriority(rules, lexer));
}

export function highestPriority(tied: readonly number[], { rules }: Lexer): readonly number[] {
  const priorityOf = (rule: number) => rules[rule].priority ?? 0;
  const highest = tied.reduce((most, rule) => Math.max(most, priorityOf(rule)), -Infinity);
  return tied.filter((rule) => priorityOf(rule) === highest);
}

/** The first rule, and the next for as long as one may decline. */
export function firstRules(matching: readonly number[], { rules }: Lexer): number[] {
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
function narrowest(matchSets: RuleSets, work: Work): RuleSets {
  const containers = new Map<number, Set<number>>();
  for (const rules of matchSets) {
    const together = new Set(rules);
    // Rules of one language share one container, so that many equal rules cost no more than one.
    const narrowed = new Map<Set<number> | undefined, Set<number>>([[undefined, together]]);
    for (const rule of rules) {
      const known = containers.get(rule);
      if (!narrowed.has(known)) work.spend((known?.size ?? 0) * STEPS_PER_LOOKUP);
      const container =
        narrowed.get(known) ?? new Set([...(known ?? [])].filter((other) => together.has(other)));
      narrowed.set(known, container);
      containers.set(rule, container);
    }
  }
  const within = (inner: number, outer: number) => {
    work.spend(STEPS_PER_LOOKUP);
    return containers.get(inner)?.has(outer);
  };
  return matchSets.map((rules) => {
    const distinct = [...new Map(rules.map((rule) => [containers.get(rule), rule])).values()];
    return rules.filter((rule) => !distinct.some((other) => within(other, rule) && !within(rule, other)));
  });
}
