import { checkCount, type Limits } from '../text/limits';

/** Few rules in many modes take as much memory as many rules. */
const PLACEMENTS_PER_ENTRY = 10;

/** Throws `LimitExceeded`. Parsers call it as they go. `others` are definitions, modes, scopes and transitions. */
export function checkEntries(rules: number, others: number, limits: Limits): void {
  checkCount('rules', rules, limits);
  checkCount('lexerEntries', rules + others, limits);
}

/** Throws `LimitExceeded` for too many rules in all modes, where a rule counts once for each mode that holds it. */
export function checkPlacements(placements: number, limits: Limits): void {
  checkCount('lexerEntries', placements / PLACEMENTS_PER_ENTRY, limits);
}
