import { effectOf } from '../../../emit/textmate/effects';
import { fixedText, shapeOf } from '../../../emit/textmate/rule-shape';
import { sizeOf } from '../../../lexer/charset/charset';
import type { Lexer } from '../../../lexer/lexer';
import { mapEach, type Task } from '../../../text/task';

/** Where a grammar starts, when that is not the lexer's first mode. */
export interface StartChoice {
  readonly mode: number;
  /** The other modes that it could be. */
  readonly rivals: readonly number[];
}

/** Whether a rule does more than to take white space, or whatever character the others leave. */
export function isRealRule(lexer: Lexer, rule: number): boolean {
  if (rule === lexer.defaultRule) return false;
  if (lexer.rules[rule].action?.modeUses.length || fixedText(lexer.rules[rule])?.trim()) return true;
  const { isOneChar, chars, example } = shapeOf(lexer.rules[rule]);
  return !(isOneChar && sizeOf(chars) > 0x80) && !(example.trim() === '' && sizeOf(chars) < 8);
}

/**
 * For a lexer whose first mode has no rules of its own: the mode that code outside the actions enters.
 * Of several, it is the one with the most rules. `driverCode` is that of the paired grammar.
 */
export function* chooseStart(lexer: Lexer, driverCode: string): Task<StartChoice | undefined> {
  const { modes, startMode, modesByName, otherCode } = lexer;
  const passedTo = passesOn(lexer);
  if (passedTo !== undefined) return { mode: passedTo, rivals: [] };
  const isReal = yield* mapEach([...lexer.rules.keys()], (rule) => isRealRule(lexer, rule));
  const realRules = (mode: number) => modes[mode].rules.filter((rule) => isReal[rule]);
  const own = realRules(startMode);
  // Rules for all start conditions, such as those of comments, do not make one a start.
  const isShared = (rule: number) => modes.every(({ rules }) => rules.includes(rule));
  const leaves = own.some((rule) => lexer.rules[rule].action?.modeUses.length);
  const isMinor = 4 * own.length < lexer.rules.length && own.every(isShared) && !leaves;
  if (!modesByName || (own.length > 0 && !isMinor)) return undefined;
  const named = [
    ...(otherCode?.modeUses ?? []).map(({ name }) => name),
    ...Array.from(driverCode.matchAll(/\b(?:BEGIN|yy_push_state)\b\s*\(?\s*(\w+)/g), ([, name]) => name),
  ];
  const entered = [...new Set(named.flatMap((name) => modesByName.get(name) ?? []))].filter(
    (mode) => realRules(mode).length > own.length,
  );
  const [mode, ...rivals] = entered.sort((a, b) => realRules(b).length - realRules(a).length);
  return mode === undefined ? undefined : { mode, rivals };
}

/** The mode that the first one only hands its text to, by a rule for any character that gives it back. */
function passesOn(lexer: Lexer): number | undefined {
  const { modes, startMode, rules } = lexer;
  for (const rule of modes[startMode].rules) {
    const { operation, cut } = effectOf(lexer, startMode, { rule });
    const givesAllBack = cut?.kind === 'head-length' && cut.length === 0;
    if (!givesAllBack || operation?.kind !== 'jump' || !rules[rule].action?.isCertain) continue;
    const { firstChars } = shapeOf(rules[rule]);
    const isShared = (other: number) => other === rule || modes[operation.mode].rules.includes(other);
    if (sizeOf(firstChars) > 0x80 && modes[startMode].rules.every(isShared)) return operation.mode;
  }
  return undefined;
}
