import { caseFor, EMPTY_ACTION, type Action, type Outcome } from '../../lexer/action';
import type { TokenDfa } from '../../lexer/dfa/dfa';
import { NO_RULE, type Lexer, type ModeOperation, type TrailingContext } from '../../lexer/lexer';
import type { Pattern } from '../../lexer/pattern';
import type { Budget } from '../../text/budget';
import type { Task } from '../../text/task';
import { isError, wordsOf } from './scope-choice';

/** Counted as soon as a mode is found, so that a lexer whose states would fill the memory is refused at once. */
const STEPS_PER_STATE = 32;

/** What a rule does besides taking its text. */
export interface Effect {
  readonly operation?: ModeOperation;
  /** Where its token ends, if that is before the end of its match. Lengths count bytes. */
  readonly cut?: TrailingContext['cut'];
  /** The action does more to the mode stack or to the match than this says. */
  readonly isRough?: boolean;
}

/** A token, as far as its action's outcome depends on it. */
export interface Match {
  readonly rule: number;
  /** The token's bytes, where the action has a case for them. */
  readonly text?: string;
}

export function bestOutcome(lexer: Lexer, rule: number): Outcome {
  return (lexer.rules[rule]?.action ?? EMPTY_ACTION).outcomes[0];
}

/** The outcome that the scanner follows. */
export function outcomeOf(lexer: Lexer, mode: number, { rule, text }: Match): Outcome {
  const fitting = caseFor(lexer.rules[rule]?.action?.stated ?? [], text, lexer.modes[mode].name);
  return fitting?.outcome ?? bestOutcome(lexer, rule);
}

/** The texts for which a rule's action has a case of its own. */
export function textsWithCases(lexer: Pick<Lexer, 'rules'>, rule: number): string[] {
  const stated = lexer.rules[rule]?.action?.stated;
  return stated ? [...new Set(stated.flatMap(({ text }) => text ?? []))] : [];
}

/** The ways through an action that valid text may take. */
export function likelyOutcomes({ outcomes }: Action): Outcome[] {
  return outcomes.filter(
    ({ token, aborts }) =>
      !aborts && token.kind !== 'end' && !(token.kind === 'name' && isError(wordsOf(token.name))),
  );
}

/** Whether code decides the mode that follows, or where the token ends. */
export function movesVary(action: Action): boolean {
  const likely = likelyOutcomes(action);
  const isOpen = ({ keep, modeChanges }: Outcome) =>
    keep === 'unknown' ||
    modeChanges.some((change) => 'target' in change && change.target.kind === 'unknown');
  const moves = new Set(likely.map(({ keep, modeChanges }) => JSON.stringify([keep, modeChanges])));
  return moves.size > 1 || likely.some(isOpen);
}

/** Follows the same outcome of an action as the scanner does. The bottom frame cannot be popped. */
export function effectOf(lexer: Lexer, mode: number, match: Match, isBottom = false): Effect {
  const { rule } = match;
  if (!lexer.rules[rule]?.action) return { operation: lexer.modes[mode].operations.get(rule) };
  const { keep, modeChanges } = outcomeOf(lexer, mode, match);

  // The part of the stack that the action touches. A frame below this mode's is undefined.
  const stack: (number | undefined)[] = [mode];
  let pops = 0;
  for (const change of modeChanges) {
    if (change.kind === 'pop') {
      if (stack.length > 1) stack.pop();
      else if (!isBottom) [stack[0], pops] = [undefined, pops + 1];
      continue;
    }
    const { target } = change;
    const next = (target.kind === 'name' ? lexer.modesByName?.get(target.name) : undefined) ?? stack.at(-1);
    stack[stack.length - Number(change.kind === 'jump')] = next;
  }
  const top = stack.at(-1);
  const growth = stack.length - 1 - pops;
  const operation: ModeOperation | undefined =
    top === undefined || growth < 0
      ? { kind: 'pop' }
      : growth > 0
        ? { kind: 'push', mode: top, popOn: NO_RULE }
        : top === mode
          ? undefined
          : { kind: 'jump', mode: top };
  const keepsBelow = stack[0] === (pops > 0 ? undefined : mode) && (top === undefined) === growth < 0;
  let isRough = pops > 1 || Math.abs(growth) > 1 || (stack.length + pops > 1 && !keepsBelow);

  let cut = lexer.rules[rule].trailingContext?.cut;
  if (typeof keep === 'number') {
    if (keep < 0 && cut?.kind === 'tail-length') cut = { ...cut, length: cut.length - keep };
    else if (keep < 0 && cut?.kind === 'head-length')
      cut = { ...cut, length: Math.max(cut.length + keep, 0) };
    else if (keep < 0 && cut) isRough = true;
    else cut = { kind: keep < 0 ? 'tail-length' : 'head-length', length: Math.abs(keep) };
  }
  if (cut?.kind === 'tail-length' && cut.length === 0) cut = undefined;
  return { operation, cut, isRough };
}

/** The modes that text can reach and in which a token pushes. */
export function* findCallingModes(budget: Budget, lexer: Lexer, dfas: readonly TokenDfa[]): Task<number[]> {
  const callers = new Set<number>();
  const modes = new Set([lexer.startMode]);
  for (const mode of modes) {
    budget.spend(dfas[mode].stateCount * STEPS_PER_STATE);
    for (const rule of new Set(dfas[mode].winners)) {
      for (const text of [undefined, ...textsWithCases(lexer, rule)]) {
        const { operation } = effectOf(lexer, mode, { rule, text });
        if (operation?.kind === 'push') callers.add(mode);
        if (operation && operation.kind !== 'pop') modes.add(operation.mode);
        if (budget.isDueAfter()) yield;
      }
    }
  }
  return [...callers];
}

/** The length of all that a pattern matches, if there is only one. */
export function fixedLength(pattern: Pattern): number | undefined {
  if (pattern.kind === 'chars') return 1;
  const lengths = (pattern.kind === 'repeat' ? [pattern.body] : pattern.parts).map(
    (part) => fixedLength(part) ?? NaN,
  );
  const sum = lengths.reduce((total, length) => total + length, 0);
  if (Number.isNaN(sum)) return undefined;
  if (pattern.kind === 'repeat') return pattern.min === pattern.max ? sum * pattern.min : undefined;
  return pattern.kind === 'sequence' ? sum : new Set(lengths).size === 1 ? lengths[0] : undefined;
}
