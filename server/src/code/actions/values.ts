import type { Span } from '../../text/span';
import { unescapeC } from '../escapes';
import { argumentsAt, closerOf, findOutsideBrackets, spelling, type TokenRange } from '../token-ranges';
import type { CToken } from '../tokenizer';
import type { ActionBudget } from './action-budget';

/** What an expression may come to, as far as tokens and start conditions go. */
export type Value =
  | { readonly kind: 'name'; readonly name: string; readonly span: Span }
  | { readonly kind: 'character'; readonly code: number }
  | { readonly kind: 'number'; readonly text: string }
  | { readonly kind: 'first-character' | 'zero' | 'negative' | 'current-mode' | 'unknown' };

export const UNKNOWN: readonly Value[] = [{ kind: 'unknown' }];

export interface ValueScope {
  readonly tokens: readonly CToken[];
  readonly budget: ActionBudget;
  readonly isReflex: boolean;
  /** The values of a variable or parameter. Any other name gives undefined. */
  variable(name: string): readonly Value[] | undefined;
  /** What the call whose name is at this index returns. Undefined unless the file defines the function. */
  result(nameAt: number): readonly Value[] | undefined;
  /** The value of a condition, or undefined where it may go either way. */
  truth(condition: TokenRange): boolean | undefined;
}

const FIRST_CHARACTER = /^(?:\*(?:yytext|YYText\(\))|(?:yytext|YYText\(\))\[0\])$/;
const REFLEX_FIRST_CHARACTER = /^(?:\*text\(\)|(?:text|str)\(\)\[0\]|(?:matcher\(\)\.)?chr\(\))$/;
const CONSTANTS = new Map<string, Value>([
  ...['0', 'YY_NULL', 'NULL'].map((text): [string, Value] => [text, { kind: 'zero' }]),
  ...['-1', 'EOF'].map((text): [string, Value] => [text, { kind: 'negative' }]),
  ...['YY_START', 'YYSTATE', 'yystart()'].map((text): [string, Value] => [text, { kind: 'current-mode' }]),
  ...['true', 'false', 'nullptr', 'yyleng', 'yytext', 'yylval', 'yylineno'].map((text): [string, Value] => [
    text,
    UNKNOWN[0],
  ]),
]);
const TYPE =
  /(?:^|::)(?:(?:un)?signed(?:char|int)?|int|char|u?int\d+_t|u_?char|(?:enum)?yytokentype|token_type|token_kind_type|yytoken_kind_t|symbol_type)$/;

export function valuesOf(scope: ValueScope, range: TokenRange): readonly Value[] {
  if (range.to <= range.from || range.to > scope.tokens.length) return UNKNOWN;
  scope.budget.enter(range.to - range.from);
  const values = compoundValues(scope, range) ?? simpleValues(scope, range);
  scope.budget.leave();
  return values;
}

/** The operators that pass on a value: `,`, `=`, `?:`, brackets and casts. */
function compoundValues(scope: ValueScope, range: TokenRange): readonly Value[] | undefined {
  const { tokens } = scope;
  const { from, to } = range;
  const comma = findOutsideBrackets(tokens, range, ',');
  // A comma may also be between template arguments.
  if (comma < to && findOutsideBrackets(tokens, range, '<') < comma) return UNKNOWN;
  if (comma < to) return valuesOf(scope, { from: comma + 1, to });
  const question = findOutsideBrackets(tokens, range, '?');
  const equals = findOutsideBrackets(tokens, range, '=');
  if (equals < question) return valuesOf(scope, { from: equals + 1, to });
  if (question < to) {
    const colon = colonOf(tokens, question, to);
    const truth = scope.truth({ from, to: question });
    return [
      ...(truth === false ? [] : valuesOf(scope, { from: question + 1, to: colon })),
      ...(truth === true ? [] : valuesOf(scope, { from: colon + 1, to })),
    ];
  }
  if (tokens[from].text !== '(') return undefined;
  const inside = { from: from + 1, to: closerOf(tokens, from) };
  if (inside.to === to - 1) return valuesOf(scope, inside);
  return TYPE.test(spelling(tokens, inside)) ? valuesOf(scope, { from: inside.to + 1, to }) : UNKNOWN;
}

function colonOf(tokens: readonly CToken[], question: number, to: number): number {
  let colon = findOutsideBrackets(tokens, { from: question + 1, to }, ':');
  for (let at = question; (at = findOutsideBrackets(tokens, { from: at + 1, to: colon }, '?')) < colon;) {
    colon = findOutsideBrackets(tokens, { from: colon + 1, to }, ':');
  }
  return colon;
}

function simpleValues(scope: ValueScope, range: TokenRange): readonly Value[] {
  const { tokens } = scope;
  const { from, to } = range;
  const text = spelling(tokens, range);
  const constant = CONSTANTS.get(text);
  if (constant) return [constant];
  if (FIRST_CHARACTER.test(text) || (scope.isReflex && REFLEX_FIRST_CHARACTER.test(text)))
    return [{ kind: 'first-character' }];
  if (scope.isReflex && text === 'start()') return [{ kind: 'current-mode' }];
  if (to === from + 1 && tokens[from].kind === 'number') return [{ kind: 'number', text }];
  if (to === from + 1 && tokens[from].kind === 'character') {
    const code = characterCode(tokens[from]);
    return code === undefined ? UNKNOWN : [code === 0 ? { kind: 'zero' } : { kind: 'character', code }];
  }
  let at = tokens[from].text === '::' ? from + 1 : from;
  while (at + 2 < to && tokens[at].kind === 'name' && tokens[at + 1].text === '::') at += 2;
  if (at >= to || tokens[at].kind !== 'name') return UNKNOWN;
  const name = tokens[at];
  if (at === to - 1) return (at === from && scope.variable(name.text)) || [named(name, 0)];
  const open = name.text === 'static_cast' ? findOutsideBrackets(tokens, range, '(') : at + 1;
  if (open >= to || !'({'.includes(tokens[open].text) || closerOf(tokens, open) !== to - 1) return UNKNOWN;
  if (open > at + 1 || TYPE.test(name.text)) return valuesOf(scope, argumentsAt(tokens, open)[0]);
  const isQualified = at > from;
  const isFactory = isQualified
    ? /^make_./.test(name.text) && tokens[from].text !== 'std'
    : /^make_[A-Z]/.test(name.text);
  if (isFactory && isQualified) return [named(name, 'make_'.length)];
  return scope.result(at) ?? (isFactory ? [named(name, 'make_'.length)] : UNKNOWN);
}

function named({ text, start, end }: CToken, prefixLength: number): Value {
  const wasPasted = end - start !== text.length;
  const span = { start: wasPasted ? start : start + prefixLength, end };
  return { kind: 'name', name: text.slice(prefixLength), span };
}

/** The code of a character literal, if it is one byte. */
export function characterCode({ text }: CToken): number | undefined {
  const char = unescapeC(text.slice(1, -1)).text;
  const largest = text[1] === '\\' ? 0xff : 0x7f;
  return char.length === 1 && char.charCodeAt(0) <= largest ? char.charCodeAt(0) : undefined;
}
