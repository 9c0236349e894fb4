import { runUnlessTooLarge } from '../../../text/limits';
import type { Task } from '../../../text/task';
import type { ErrorCause, Rejection } from './error-cause';
import { blameDecision, blameStartRule } from './grammar-causes';
import { blameLexer } from './lexer-causes';

export function* findCause(rejection: Rejection): Task<ErrorCause | undefined> {
  if (rejection.error.loop) return undefined;
  for (const blame of [blameDecision, blameLexer, blameStartRule]) {
    const cause = yield* runUnlessTooLarge(blame(rejection));
    if (cause) return cause;
  }
  return undefined;
}
