import type { Frame } from '../../../lexer/run/scanner';
import type { Budget } from '../../../text/budget';
import type { Task } from '../../../text/task';
import type { Behaviour } from './behaviours';
import { changesBetween, type Trials } from './trials';

/** The behaviours that raise and lower a counter. */
export interface Nesting {
  readonly openers: readonly Behaviour[];
  readonly closers: readonly Behaviour[];
}

/**
 * A counter shows in that each opener makes one more closer stay in the mode. The openers are among
 * `counting`, which change variables, and the closers among `exits`.
 */
export function* findNesting(
  budget: Budget,
  trials: Trials,
  top: Frame,
  counting: readonly Behaviour[],
  exits: readonly Behaviour[],
): Task<Nesting | undefined> {
  const leavesAt = (...series: Behaviour[]) =>
    trials.undone(() =>
      series.findIndex(({ rule, sample }) => {
        const after = trials.run(top, rule, sample)?.top;
        return !after || changesBetween(top, after).length > 0;
      }),
    );
  const [openers, closers]: Behaviour[][] = [[], []];
  for (const open of counting) {
    for (const close of trials.areOver ? [] : exits) {
      if (budget.isDueAfter()) yield;
      if (leavesAt(open, close, close) !== 2 || leavesAt(open, open, close, close, close) !== 4) continue;
      openers.push(open);
      closers.push(close);
    }
  }
  return openers.length > 0 ? { openers, closers } : undefined;
}
