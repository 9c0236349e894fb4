import type { Action, OtherCode, Outcome, StatedCase } from '../../lexer/action';
import type { Span } from '../../text/span';
import type { Task } from '../../text/task';
import { matchesInCode } from '../bare-code';
import { tokenize, type CToken } from '../tokenizer';
import { analyzeFileCode, type FileCode, type LexerCode } from './file-code';
import { interpret, usesIn } from './interpret';
import { definedBehaviour, Mentions } from './other-code';
import { isKnown, outcomesOf } from './outcomes';
import { keyOf } from './paths';

export type { LexerCode };

export interface ActionAnalyzer {
  /** `action` may hold its braces or `%{ %}`, and may be empty. A `|` action is the caller's to resolve. */
  analyze(action: Span): Action;
  /** What the code outside actions does. It is complete only once all actions are analyzed. */
  otherCode(): Task<OtherCode>;
}

const MAX_TESTED_BYTES = 32;
/** Stands for a first byte that the code does not mention. */
const OTHER_BYTE = -1;
const REWRITES_TEXT =
  /(?:yytext\s*\[\s*0\s*\]|\*\s*yytext)\s*[-+|&^]?=(?!=)|yytext\s*(?:\+\+|\+?=(?!=))|\+\+\s*yytext/;

/** One analyzer serves all actions of a file. */
export function* actionAnalyzer(code: LexerCode): Task<ActionAnalyzer> {
  const { text } = code;
  const file = yield* analyzeFileCode(code);
  const prologue = userAction(file);
  const mentions = new Mentions();
  return {
    analyze(span) {
      const tokens = withoutPercents(tokenize(text, span));
      const code = [...prologue, ...tokens];
      const { exits, modeUses, expanded, literals } = interpret(file, code);
      const rewritesText = matchesInCode(REWRITES_TEXT, text, span);
      const outcomes = outcomesOf(exits, rewritesText);
      const tokenUses = usesIn(exits.flatMap(({ values }) => values ?? []));
      mentions.add(expanded, tokenUses);
      const isCertain = outcomes.length === 1 && isKnown(outcomes[0]);
      const guesses = outcomes.length > 1 && !rewritesText && guessesByText(file, code, outcomes, literals);
      return { outcomes, isCertain, tokenUses, modeUses, ...guesses };
    },
    *otherCode() {
      const all = new Mentions();
      for (const piece of file.pieces) all.add(piece, []);
      return { ...all.with(mentions), ...(yield* definedBehaviour(file)) };
    },
  };
}

/** Interprets the code again for each character that it compares the text with or returns, and once for all other texts. */
function guessesByText(
  file: FileCode,
  code: readonly CToken[],
  outcomes: readonly Outcome[],
  literals: ReadonlySet<number>,
): Pick<Action, 'outcomes' | 'stated'> | undefined {
  if (literals.size === 0 || literals.size > MAX_TESTED_BYTES) return undefined;
  const byKey = new Map(outcomes.map((outcome) => [keyOf(outcome), outcome]));
  // For any byte that is not among these, the code goes the same way as for `OTHER_BYTE`.
  const telling = new Set(outcomes.flatMap(({ token }) => (token.kind === 'character' ? token.code : [])));
  const guess = (first: number) => {
    const isFirst = (byte: number) => {
      telling.add(byte);
      return byte === first;
    };
    const guessed = outcomesOf(interpret(file, code, [], isFirst).exits, false, first);
    return guessed.flatMap((outcome) => byKey.get(keyOf(outcome)) ?? []).at(0) ?? outcomes[0];
  };
  const usual = guess(OTHER_BYTE);
  const cases = [...literals]
    .filter((byte) => telling.has(byte))
    .map((byte): StatedCase => ({ text: String.fromCharCode(byte), outcome: guess(byte), isCertain: false }))
    .filter(({ outcome }) => outcome !== usual);
  return {
    outcomes: [usual, ...outcomes.filter((outcome) => outcome !== usual)],
    ...(cases.length > 0 && { stated: [...cases, { outcome: usual, isCertain: false }] }),
  };
}

/** Flex runs the macro `YY_USER_ACTION` before every action. */
function userAction({ macros, effectful }: FileCode): CToken[] {
  const name = 'YY_USER_ACTION';
  const returns = macros.get(name)?.some(({ body }) => body.some(({ text }) => text === 'return'));
  const place = { start: 0, end: 0 };
  if (!returns && !effectful.has(name)) return [];
  return [
    { ...place, kind: 'name', text: name },
    { ...place, kind: 'punctuator', text: ';' },
  ];
}

function withoutPercents(tokens: CToken[]): CToken[] {
  return tokens[0]?.text === '%'
    ? tokens.filter(({ text }, at) => text !== '%' || !'{}'.includes(tokens[at + 1]?.text))
    : tokens;
}
