import { NO_TOKEN, type ModeChange, type ReturnedToken } from '../../../lexer/action';
import { NO_RULE, type Lexer } from '../../../lexer/lexer';
import type { Match, TrialRunner } from '../../../lexer/program';
import type { Frame } from '../../../lexer/run/scanner';
import type { Budget } from '../../../text/budget';
import type { Task } from '../../../text/task';

const STEPS_PER_TRIAL = 40;
const STEPS_PER_CODE_STEP = 4;
/** What follows a match unless a trial says otherwise. It lets code that reads on show that it does. */
const FILLER = 'xxxxxxxx';

/** A match, and the mode stack that it leaves. A series of them brings the variables into a state. */
export interface Step {
  readonly rule: number;
  readonly text: string;
  readonly top: Frame;
}

/** What an action did with one match. */
export interface Trial {
  readonly token: ReturnedToken;
  readonly top: Frame;
  /** How many bytes from the start of the match are used up. It is infinite if the code read all there was. */
  readonly end: number;
  readonly more: boolean;
  readonly aborts: boolean;
  readonly isCertain: boolean;
  readonly changesVariables: boolean;
  readonly readsText: boolean;
}

/** Evaluates single actions on texts of its caller's choice. */
export class Trials {
  constructor(
    private readonly budget: Budget,
    private readonly runner: TrialRunner,
    /** Once the budget has spent this much, actions are only read. */
    private readonly maxSteps: number,
  ) {}

  get strings(): ReadonlySet<string> {
    return this.runner.strings;
  }

  /** Whether they have had their steps, so that each further one fails. */
  get areOver(): boolean {
    return this.budget.steps > this.maxSteps;
  }

  isNeeded(rule: number): boolean {
    return this.runner.isNeeded(rule);
  }

  /** Runs what comes before the first match, for good. Gives the mode that this leads to. */
  start(mode: number): number {
    const first = frameOf(mode);
    const top = this.runner.setUp(matchOf(first, '', '', false))?.state.top ?? first;
    return this.enter(top).mode;
  }

  /** Gives a function that puts the variables back as they are now. */
  save(): () => void {
    return this.runner.save();
  }

  /** Keeps the changes that the steps make to variables. */
  replay(first: Frame, steps: readonly Step[]): void {
    steps.forEach(({ rule, text }, at) => {
      if (this.isNeeded(rule)) this.run(steps[at - 1]?.top ?? first, rule, text);
    });
  }

  /** Leaves the variables as they were. */
  try(top: Frame, rule: number, text: string, rest = FILLER): Trial | undefined {
    return this.undone(() => this.run(top, rule, text, rest));
  }

  /** The rules whose action may do something else with its sample, if other actions have changed the variables. */
  *findStateful(top: Frame, samples: readonly { rule: number; sample: string }[]): Task<Set<number>> {
    const stateful = new Set<number>();
    if (samples.length === 0) return stateful;
    const restore = this.save();
    this.runner.forgetVariables();
    for (const { rule, sample } of samples) {
      if (!stateful.has(rule) && !this.try(top, rule, sample)?.isCertain) stateful.add(rule);
      if (this.budget.isDueAfter()) yield;
    }
    restore();
    return stateful;
  }

  undone<Result>(work: () => Result): Result {
    const restore = this.save();
    try {
      return work();
    } finally {
      restore();
    }
  }

  /** Keeps the changes to variables. Undefined where the code cannot be evaluated. */
  run(top: Frame, rule: number, text: string, rest = FILLER): Trial | undefined {
    if (this.areOver) return undefined;
    const { runner } = this;
    const { textReads, stepsTaken } = runner;
    const match = matchOf(top, text, rest);
    const evaluated = runner.runAction(rule, match, undefined);
    this.budget.spend(STEPS_PER_TRIAL + STEPS_PER_CODE_STEP * (runner.stepsTaken - stepsTaken));
    if (!evaluated || evaluated.outcome.rejects) return undefined;
    const { outcome, state, isCertain, changesVariables } = evaluated;
    const aborts = outcome.aborts === true;
    const readsAll = state.end >= match.bytes.length;
    const isOwnText = outcome.token.kind === 'character' && outcome.token.code === text.charCodeAt(0);
    return {
      token: readsAll ? NO_TOKEN : isOwnText ? { kind: 'first-character' } : outcome.token,
      top: outcome.token.kind === 'none' || aborts ? state.top : this.enter(state.top),
      end: readsAll ? Infinity : state.end,
      more: state.more,
      aborts: aborts && !readsAll,
      isCertain: isCertain && state.pushed === '',
      changesVariables,
      readsText: runner.textReads > textReads,
    };
  }

  /** The code before the first rule runs at each call of the scanner. */
  private enter(top: Frame): Frame {
    if (!this.runner.hasEntryCode) return top;
    const entered = this.runner.enter(matchOf(top, '', FILLER));
    return entered?.isCertain ? entered.state.top : top;
  }
}

export function frameOf(mode: number, below?: Frame): Frame {
  return { mode, popOn: NO_RULE, below };
}

export function matchOf(top: Frame, text: string, rest: string, isPartial = true): Match {
  const state = { end: text.length, pushed: '', top, atLineStart: text.endsWith('\n'), more: false };
  return { bytes: text + rest, start: 0, state, isPartial };
}

/** A change of the mode stack, by the mode's number. */
export type StackChange =
  { readonly kind: 'jump' | 'push'; readonly mode: number } | { readonly kind: 'pop' };

/** The fewest changes that make one stack of the other. */
export function changesBetween(before: Frame, after: Frame): StackChange[] {
  const [old, wanted] = [before, after].map(modesOf);
  let shared = 0;
  while (shared < Math.min(old.length, wanted.length) && old[shared] === wanted[shared]) shared++;
  const jumps = shared < Math.min(old.length, wanted.length);
  const kept = shared + Number(jumps);
  return [
    ...old.slice(kept).map(() => ({ kind: 'pop' }) as const),
    ...(jumps ? [{ kind: 'jump', mode: wanted[shared] } as const] : []),
    ...wanted.slice(kept).map((mode) => ({ kind: 'push', mode }) as const),
  ];
}

function modesOf(top: Frame): number[] {
  const modes: number[] = [];
  for (let frame: Frame | undefined = top; frame; frame = frame.below) modes.unshift(frame.mode);
  return modes;
}

/** The stack after changes that were read from an action. One to an unknown mode stays in the current. */
export function afterChanges({ modesByName }: Lexer, top: Frame, changes: readonly ModeChange[]): Frame {
  for (const change of changes) {
    if (change.kind === 'pop') top = top.below ?? top;
    else {
      const named = change.target.kind === 'name' ? modesByName?.get(change.target.name) : undefined;
      top = frameOf(named ?? top.mode, change.kind === 'push' ? top : top.below);
    }
  }
  return top;
}
