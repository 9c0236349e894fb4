import type { TieBreak } from '../lexer';

type RuleSets = readonly (readonly number[])[];

/** For each set of rules that match together, those that the policy leaves. Two are an ambiguity. */
export function breakTies(matchSets: RuleSets, policy: TieBreak): RuleSets {
  return policy === 'first-rule' ? matchSets.map((rules) => rules.slice(0, 1)) : narrowest(matchSets);
}

/** One rule's language lies within another's exactly when every set with the one holds the other. */
function narrowest(matchSets: RuleSets): RuleSets {
  const containers = new Map<number, Set<number>>();
  for (const rules of matchSets) {
    const together = new Set(rules);
    for (const rule of rules) {
      const known = containers.get(rule);
      if (!known) containers.set(rule, together);
      else containers.set(rule, new Set([...known].filter((other) => together.has(other))));
    }
  }
  const within = (inner: number, outer: number) => containers.get(inner)?.has(outer);
  return matchSets.map((rules) =>
    rules.filter((rule) => !rules.some((other) => within(other, rule) && !within(rule, other))),
  );
}
