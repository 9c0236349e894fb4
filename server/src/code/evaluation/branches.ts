import type { ScanState } from '../../lexer/program';
import type { Frame } from '../../lexer/run/scanner';
import type { Changes, Memory } from './memory';
import { ABORT, ENDLESS_CHOICE, OUT_OF_STEPS, THROW } from './unwinding';
import { guessOf, truthOf, type Value } from './values';

const MUST_CHOOSE = new Error('the ways cannot be merged');
const MAX_CHOICES = 24;

/** What a way through code can change, beside memory. */
export interface Progress {
  state: ScanState;
  /** Something that decides the outcome was guessed. */
  isInDoubt: boolean;
  reportsError: boolean;
}

/** A series of choices. `apart` says of each unknown condition on the way whether it took one. */
export interface Route {
  readonly plan: readonly boolean[];
  readonly apart: readonly boolean[];
}

interface Attempt<Result> extends Omit<Progress, 'reportsError'> {
  readonly result: Result;
  readonly changes: Changes;
}

function isSameStack(a: Frame | undefined, b: Frame | undefined): boolean {
  while (a !== b && a && b && a.mode === b.mode) [a, b] = [a.below, b.below];
  return a === b;
}

export function isSameState(a: ScanState, b: ScanState): boolean {
  return (
    a.end === b.end &&
    a.pushed === b.pushed &&
    a.more === b.more &&
    a.atLineStart === b.atLineStart &&
    isSameStack(a.top, b.top)
  );
}

/**
 * Deals with conditions that are unknown. Both ways are evaluated, and merged if they leave the scanner alike and go on at the
 * same place. If not, one is chosen, and the caller runs the whole code again for each other series of choices.
 */
export class Branches {
  /** The choices to make. True is against the preferred way. */
  private plan: boolean[] = [];
  private count = 0;
  private depth = 0;
  private apart: boolean[] = [];
  private conditions = 0;
  /** How many choices went against a guess. */
  defiedGuesses = 0;

  constructor(
    private readonly memory: Memory,
    private readonly progress: Progress,
    private readonly isInTry: () => boolean,
  ) {}

  get hasChosen(): boolean {
    return this.count > 0;
  }

  get route(): Route {
    return { plan: this.plan.slice(0, this.count), apart: this.apart.slice(0, this.conditions) };
  }

  /** With a route, makes its choices again without trying to merge first. */
  reset(route?: Route): void {
    this.count = this.conditions = this.depth = this.defiedGuesses = 0;
    if (route || this.plan.length > 0) this.plan = [...(route?.plan ?? [])];
    if (route || this.apart.length > 0) this.apart = [...(route?.apart ?? [])];
  }

  /** Plans the next series of choices. Returns false if all have been made. */
  advance(): boolean {
    const last = this.plan.slice(0, this.count).lastIndexOf(false);
    // Up to the choice that changes, the way is the same.
    const shared = this.apart.flatMap((isApart, at) => (isApart ? at + 1 : []))[last] ?? 0;
    this.reset({ plan: [...this.plan.slice(0, last), true], apart: this.apart.slice(0, shared) });
    return last >= 0;
  }

  choose(condition: Value, index = this.depth === 0 ? this.conditions++ : -1): boolean {
    if (this.depth > 0) throw MUST_CHOOSE;
    this.apart[index] = true;
    return this.decide(condition);
  }

  private decide(condition: Value): boolean {
    if (this.count >= MAX_CHOICES) throw ENDLESS_CHOICE;
    const guess = truthOf(guessOf(condition));
    const isAgainst = (this.plan[this.count++] ??= false);
    if (isAgainst && guess !== undefined) this.defiedGuesses++;
    return isAgainst !== (guess ?? false);
  }

  /** `merge` gets the result of the preferred way first, and gives undefined if the two must stay apart. */
  either<Result>(
    condition: Value,
    run: (holds: boolean) => Result,
    merge: (preferred: Result, other: Result) => Result | undefined,
  ): Result {
    const index = this.depth === 0 ? this.conditions++ : -1;
    if (index >= 0 && this.apart[index]) return run(this.decide(condition));
    const preference = truthOf(guessOf(condition)) ?? false;
    const first = this.attempt(() => run(preference));
    const second = first && this.attempt(() => run(!preference));
    if (first && second) {
      const [chosen, other] = [first, second].filter((way) => way !== 'aborts');
      if (!chosen) throw ABORT;
      const result = !other
        ? chosen.result
        : isSameState(chosen.state, other.state)
          ? merge(chosen.result, other.result)
          : undefined;
      if (result !== undefined) {
        this.memory.merge(chosen.changes, other ? [other.changes] : []);
        this.progress.state = chosen.state;
        this.progress.isInDoubt = chosen.isInDoubt || other?.isInDoubt === true;
        return result;
      }
    }
    return run(this.choose(condition, index));
  }

  private attempt<Result>(run: () => Result): Attempt<Result> | 'aborts' | undefined {
    const { progress, memory } = this;
    const { state, isInDoubt, reportsError } = progress;
    const { mark } = memory;
    const isInTry = this.isInTry();
    this.depth++;
    try {
      const result = run();
      return {
        result,
        state: progress.state,
        isInDoubt: progress.isInDoubt,
        changes: memory.undo(mark),
      };
    } catch (error) {
      memory.undo(mark);
      if (error === ABORT || (error === THROW && !isInTry)) return 'aborts';
      if (error === MUST_CHOOSE || error === THROW || error === OUT_OF_STEPS) return undefined;
      throw error;
    } finally {
      this.depth--;
      Object.assign(progress, { state, isInDoubt, reportsError });
    }
  }
}
