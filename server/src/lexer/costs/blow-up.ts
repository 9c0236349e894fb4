import { componentsOf } from '../../collections/components';
import { group } from '../../collections/groups';
import { LimitExceeded, type Limits } from '../../text/limits';
import type { MatchDfa } from '../dfa/dfa';
import { matchDfaOf } from '../dfa/subset-construction';
import { Work } from '../dfa/work';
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
  private readonly work: Work;
  private fullTrials = 0;

  constructor(
    private readonly lexer: Lexer,
    private readonly limits: Limits,
  ) {
    this.work = new Work(limits);
  }

  /** More rules never make fewer states before minimization. */
  dooms(rules: readonly number[]): boolean {
    return this.culprits.some((known) => {
      if (!known.every((rule) => holdsRule(rules, rule))) return false;
      if (!this.failsAlone.has(known))
        this.failsAlone.set(
          known,
          known.length === 1 || this.withinWork(() => this.failsInFull(known)) === true,
        );
      return this.failsAlone.get(known);
    });
  }

  /** `rules` have just passed the limit. Nobody is blamed when they are merely many. */
  blame(rules: readonly number[]): void {
    if (this.fullTrials < MAX_FULL_TRIALS) this.withinWork(() => this.findCulprits(rules));
  }

  private findCulprits(rules: readonly number[]): void {
    const trialLimit = Math.ceil(this.limits.lexerStates * TRIAL_SHARE);
    const written = rules.filter((rule) => rule !== this.lexer.defaultRule);
    for (const rule of written)
      if (!this.alone.has(rule)) this.alone.set(rule, this.build([rule], trialLimit));
    const large = written.filter((rule) => !this.alone.get(rule));
    const guilty: number[] = [];
    for (const rule of large) {
      if (written.length > 1 && !this.failsInFull([rule])) continue;
      guilty.push(rule);
      this.culprits.push([rule]);
    }

    const rest = written.filter((rule) => !guilty.includes(rule));
    if (guilty.length > 0 && !this.failsInFull(rest)) return;
    const looping = rest.filter((rule) => this.loops(rule).states > 0);
    // The likeliest remember something while they loop, and have no opening that keeps them apart.
    const remembering = looping.filter((rule) => this.loops(rule).states > 1);
    const unopened = remembering.filter((rule) => this.loops(rule).isAtOnce);
    let multipliers = new Set<number>();
    for (const suspects of [unopened, remembering, looping]) {
      multipliers = this.multipliers(suspects, trialLimit);
      if (
        this.blames(
          rest,
          rest.filter((rule) => multipliers.has(rule)),
        )
      )
        return;
    }
    this.blames(
      rest,
      rest.filter((rule) => !this.alone.get(rule) || multipliers.has(rule)),
    );
  }

  /** Showing that the others fit is quicker than showing that these do not. */
  private blames(rules: readonly number[], together: Culprits): boolean {
    if (together.length < 2 || this.fullTrials >= MAX_FULL_TRIALS) return false;
    if (this.failsInFull(rules.filter((rule) => !holdsRule(together, rule)))) return false;
    this.culprits.push(together);
    return true;
  }

  private multipliers(suspects: readonly number[], trialLimit: number): Set<number> {
    const sizeAlone = (rule: number) => this.alone.get(rule)?.stateCount ?? 0;
    const limit = suspects.reduce((sum, rule) => sum + 2 * sizeAlone(rule), trialLimit);
    const size = (rules: readonly number[]) => this.build(rules, limit)?.stateCount ?? Infinity;
    if (size(suspects) < Infinity) return new Set();

    // A small set that fails: each round bisects for the rule that tips the others over.
    const core: number[] = [];
    for (let left = suspects; core.length < MAX_MULTIPLIERS && size(core) < Infinity;) {
      let [fitting, failing] = [0, left.length];
      while (failing - fitting > 1) {
        const middle = (fitting + failing) >> 1;
        if (size([...core, ...left.slice(0, middle)]) < Infinity) fitting = middle;
        else failing = middle;
      }
      core.push(left[fitting]);
      left = left.slice(0, fitting);
    }
    const base = core.slice(0, Math.ceil(core.length / 2));
    const baseSize = size(base);
    const multiplies = (rule: number) => size([...base, rule]) >= GROWTH * (baseSize + sizeAlone(rule));
    return new Set([...core, ...suspects.filter(multiplies)]);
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

  private failsInFull(rules: readonly number[]): boolean {
    return this.fullTrials++ < MAX_FULL_TRIALS && !this.build(rules, this.limits.lexerStates);
  }

  private build(rules: readonly number[], lexerStates: number): MatchDfa | undefined {
    try {
      return matchDfaOf(this.lexer, rules, { ...this.limits, lexerStates }, this.work);
    } catch (error) {
      if (error instanceof LimitExceeded && !this.work.isSpent) return undefined;
      throw error;
    }
  }

  /** A search that runs out of work ends there, and keeps the culprits that it has proved. */
  private withinWork<Result>(search: () => Result): Result | undefined {
    try {
      return this.work.isSpent ? undefined : search();
    } catch (error) {
      if (error instanceof LimitExceeded) return undefined;
      throw error;
    }
  }
}
