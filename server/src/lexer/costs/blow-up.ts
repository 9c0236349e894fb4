import { componentsOf } from '../../collections/components';
import { group } from '../../collections/groups';
import type { Budget } from '../../text/budget';
import { LimitExceeded, runUnlessTooLarge, type Limits } from '../../text/limits';
import type { Task } from '../../text/task';
import type { MatchDfa } from '../dfa/dfa';
import { dfaBudget } from '../dfa/dfa-budget';
import { buildMatchDfa } from '../dfa/subset-construction';
import { holdsRule, type Lexer } from '../lexer';
import { successorsOf } from './state-graph';

/** Rules that take an automaton past the state limit: one alone, or several that multiply one another's states. */
export type Culprits = readonly number[];

/** Trials stop at this share of the limit, where growth already shows. */
const TRIAL_SHARE = 1 / 100;
/** Each trial at the full limit takes as long as the failure did. */
const MAX_FULL_TRIALS = 8;
const MAX_MULTIPLIERS = 16;
/** A rule multiplies states when, beside others, it makes this many times the sum of their sizes. */
const GROWTH = 1.4;

/** Finds the patterns that are to blame for modes that pass the limit, and spares other modes the same failure. */
export class BlowUps {
  readonly culprits: Culprits[] = [];
  private readonly alone = new Map<number, MatchDfa | undefined>();
  /** Whether the culprits pass the limit without the other rules of their mode. */
  private readonly failsAlone = new Map<Culprits, boolean>();
  private readonly budget: Budget;
  private fullTrials = 0;

  constructor(
    private readonly lexer: Lexer,
    private readonly limits: Limits,
  ) {
    this.budget = dfaBudget(limits);
  }

  /** More rules never make fewer states before minimization. */
  *holdsCulprits(rules: readonly number[]): Task<boolean> {
    for (const known of this.culprits) {
      if (!known.every((rule) => holdsRule(rules, rule))) continue;
      if (known.length === 1) return true;
      const fails = this.failsAlone.get(known) ?? (yield* this.runWithinBudget(this.failsInFull(known)));
      this.failsAlone.set(known, fails === true);
      if (fails) return true;
    }
    return false;
  }

  /** `rules` have just passed the limit. Nobody is blamed when they are merely many. */
  *blame(rules: readonly number[]): Task<void> {
    if (this.fullTrials < MAX_FULL_TRIALS) yield* this.runWithinBudget(this.findCulprits(rules));
  }

  private *findCulprits(rules: readonly number[]): Task<void> {
    const trialLimit = Math.ceil(this.limits.lexerStates * TRIAL_SHARE);
    const written = rules.filter((rule) => rule !== this.lexer.defaultRule);
    for (const rule of written)
      if (!this.alone.has(rule)) this.alone.set(rule, yield* this.build([rule], trialLimit));
    const large = written.filter((rule) => !this.alone.get(rule));
    const guilty: number[] = [];
    for (const rule of large) {
      if (written.length > 1 && !(yield* this.failsInFull([rule]))) continue;
      guilty.push(rule);
      this.culprits.push([rule]);
    }

    const rest = written.filter((rule) => !guilty.includes(rule));
    if (guilty.length > 0 && !(yield* this.failsInFull(rest))) return;
    const looping = rest.filter((rule) => this.loops(rule).states > 0);
    // The likeliest remember something while they loop, and have no opening that keeps them apart.
    const remembering = looping.filter((rule) => this.loops(rule).states > 1);
    const unopened = remembering.filter((rule) => this.loops(rule).isAtOnce);
    let multipliers = new Set<number>();
    for (const suspects of [unopened, remembering, looping]) {
      multipliers = yield* this.findMultipliers(suspects, trialLimit);
      const together = rest.filter((rule) => multipliers.has(rule));
      if (yield* this.tryToBlame(rest, together)) return;
    }
    const together = rest.filter((rule) => !this.alone.get(rule) || multipliers.has(rule));
    yield* this.tryToBlame(rest, together);
  }

  /** Showing that the others fit is quicker than showing that these do not. */
  private *tryToBlame(rules: readonly number[], together: Culprits): Task<boolean> {
    if (together.length < 2 || this.fullTrials >= MAX_FULL_TRIALS) return false;
    if (yield* this.failsInFull(rules.filter((rule) => !holdsRule(together, rule)))) return false;
    this.culprits.push(together);
    return true;
  }

  private *findMultipliers(suspects: readonly number[], trialLimit: number): Task<Set<number>> {
    const sizeAlone = (rule: number) => this.alone.get(rule)?.stateCount ?? 0;
    const limit = suspects.reduce((sum, rule) => sum + 2 * sizeAlone(rule), trialLimit);
    if (yield* this.build(suspects, limit)) return new Set();

    // A small set that fails: each round bisects for the rule that tips the others over.
    const core: number[] = [];
    for (let left = suspects; core.length < MAX_MULTIPLIERS && (yield* this.build(core, limit));) {
      let [fitting, failing] = [0, left.length];
      while (failing - fitting > 1) {
        const middle = (fitting + failing) >> 1;
        if (yield* this.build([...core, ...left.slice(0, middle)], limit)) fitting = middle;
        else failing = middle;
      }
      core.push(left[fitting]);
      left = left.slice(0, fitting);
    }
    const base = core.slice(0, Math.ceil(core.length / 2));
    const baseSize = (yield* this.build(base, limit))?.stateCount ?? Infinity;
    const multipliers = new Set(core);
    for (const rule of suspects) {
      const size = (yield* this.build([...base, rule], limit))?.stateCount ?? Infinity;
      if (size >= GROWTH * (baseSize + sizeAlone(rule))) multipliers.add(rule);
    }
    return multipliers;
  }

  /** How many states of the rule's own automaton lie on loops, and whether its first character enters one. */
  private loops(rule: number): { states: number; isAtOnce: boolean } {
    const dfa = this.alone.get(rule);
    if (!dfa) return { states: 0, isAtOnce: false };
    const successors = successorsOf(dfa);
    const { componentOf, isCyclic } = componentsOf(successors);
    return {
      states: componentOf.filter((component) => isCyclic[component]).length,
      isAtOnce: group(successors, dfa.lineStart).some((state) => isCyclic[componentOf[state]]),
    };
  }

  private *failsInFull(rules: readonly number[]): Task<boolean> {
    return this.fullTrials++ < MAX_FULL_TRIALS && !(yield* this.build(rules, this.limits.lexerStates));
  }

  private *build(rules: readonly number[], lexerStates: number): Task<MatchDfa | undefined> {
    try {
      return yield* buildMatchDfa(this.lexer, rules, { ...this.limits, lexerStates }, this.budget);
    } catch (error) {
      if (error instanceof LimitExceeded && !this.budget.isSpent) return undefined;
      throw error;
    }
  }

  /** A search that spends its budget ends there, and keeps the culprits that it has proved. */
  private *runWithinBudget<Result>(search: Task<Result>): Task<Result | undefined> {
    return this.budget.isSpent ? undefined : yield* runUnlessTooLarge(search);
  }
}
