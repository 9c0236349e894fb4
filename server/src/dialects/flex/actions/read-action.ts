import { append } from '../../../collections/append';
import type { Action, ModeChange, NameUse, OtherCode, Outcome, StatedCase } from '../../../lexer/action';
import type { Span } from '../../../text/span';
import { Body, type Exit } from './body';
import { cTokens, type CToken } from './c-tokens';
import { OTHER_BYTE } from './conditions';
import { CannotFollow, Effort } from './effort';
import { readFileCode, type FileCode, type LexerCode } from './file-code';
import { MacroExpander } from './macros';
import { isKnown, outcomesOf, tokenOf } from './outcomes';
import { keyOf, START, UNKNOWN_JUMP } from './paths';
import { characterCode, UNKNOWN, type Value } from './values';

export type { LexerCode };

export interface ActionReader {
  /** `action` may hold its braces or `%{ %}`, and may be empty. A `|` action is the caller's to resolve. */
  read(action: Span): Action;
  /** Ask once all actions are read. */
  otherCode(): OtherCode;
}

const MOST_MACRO_VARIANTS = 4;
const MOST_TESTED_BYTES = 32;
const REWRITES_TEXT =
  /(?:yytext\s*\[\s*0\s*\]|\*\s*yytext)\s*[-+|&^]?=(?!=)|yytext\s*(?:\+\+|\+?=(?!=))|\+\+\s*yytext/;

/** Make one for a file, and read all its actions with it. */
export function actionReader(code: LexerCode): ActionReader {
  const { text } = code;
  const file = readFileCode(code);
  const prologue = userAction(file);
  const mentions = new Mentions();
  for (const piece of file.pieces) mentions.add(piece, []);
  return {
    read(span) {
      const written = text.slice(span.start, span.end);
      const tokens = withoutPercents(cTokens(text, span));
      const code = [...prologue, ...tokens];
      const { exits, modeUses, expanded, literals } = follow(file, code);
      const rewritesText = REWRITES_TEXT.test(written);
      const outcomes = outcomesOf(exits, rewritesText);
      const tokenUses = usesIn(exits.flatMap(({ values }) => values ?? []));
      mentions.add(expanded, tokenUses);
      const isCertain = outcomes.length === 1 && isKnown(outcomes[0]);
      const guesses = outcomes.length > 1 && !rewritesText && guessesByText(file, code, outcomes, literals);
      return { outcomes, isCertain, tokenUses, modeUses, ...guesses };
    },
    otherCode: () => ({ ...mentions, ...definedBehaviour(file) }),
  };
}

/** Reads the code again for each character that it may compare the text with, and once for all other texts. */
function guessesByText(
  file: FileCode,
  code: readonly CToken[],
  outcomes: readonly Outcome[],
  literals: ReadonlySet<number>,
): Pick<Action, 'outcomes' | 'stated'> | undefined {
  if (literals.size === 0 || literals.size > MOST_TESTED_BYTES) return undefined;
  const byKey = new Map(outcomes.map((outcome) => [keyOf(outcome), outcome]));
  const guess = (first: number) =>
    outcomesOf(follow(file, code, [], first).exits, false, first)
      .flatMap((outcome) => byKey.get(keyOf(outcome)) ?? [])
      .at(0) ?? outcomes[0];
  const usual = guess(OTHER_BYTE);
  const cases = [...literals]
    .map((byte): StatedCase => ({ text: String.fromCharCode(byte), outcome: guess(byte), isCertain: false }))
    .filter(({ outcome }) => outcome !== usual);
  return {
    outcomes: [usual, ...outcomes.filter((outcome) => outcome !== usual)],
    ...(cases.length > 0 && { stated: [...cases, { outcome: usual, isCertain: false }] }),
  };
}

/** Flex runs the macro `YY_USER_ACTION` before every action. */
function userAction({ macros, steering }: FileCode): CToken[] {
  const name = 'YY_USER_ACTION';
  const returns = macros.get(name)?.some(({ body }) => body.some(({ text }) => text === 'return'));
  const place = { start: 0, end: 0 };
  if (!returns && !steering.has(name)) return [];
  return [
    { ...place, kind: 'name', text: name },
    { ...place, kind: 'mark', text: ';' },
  ];
}

function withoutPercents(tokens: CToken[]): CToken[] {
  return tokens[0]?.text === '%'
    ? tokens.filter(({ text }, at) => text !== '%' || !'{}'.includes(tokens[at + 1]?.text))
    : tokens;
}

/** Walks the code once for each definition that its macros may have. */
function follow(file: FileCode, code: readonly CToken[], parameters: readonly string[] = [], first?: number) {
  const exits: Exit[] = [];
  const modeUses: NameUse[] = [];
  const literals = new Set<number>();
  const unknowns = new Map(parameters.map((name) => [name, () => UNKNOWN]));
  let expanded = code;
  for (let variant = 0, variants = 1; variant < variants; variant++) {
    const effort = new Effort();
    const expander = new MacroExpander(file.macros, variant, effort);
    try {
      const body = new Body(
        { file, effort, expander, modeUses, literals, first, callers: new Set() },
        code,
        unknowns,
      );
      expanded = variant === 0 ? body.tokens : [...expanded, ...body.tokens];
      for (const exit of body.walk(START)) exits.push(exit);
      if (expander.variants > MOST_MACRO_VARIANTS) throw new CannotFollow();
      variants = Math.max(variants, expander.variants);
    } catch (error) {
      if (!(error instanceof CannotFollow)) throw error;
      append(exits, worstCase(file, expanded));
      for (const { text, start, end } of expanded) {
        if (file.modeNames.has(text)) modeUses.push({ name: text, span: { start, end } });
      }
      break;
    }
  }
  return { exits, modeUses: onceEach(modeUses), expanded, literals };
}

/** All that code which cannot be followed might do, going by the words in it. */
function worstCase({ calls, steering }: FileCode, tokens: readonly CToken[]): Exit[] {
  const steers = tokens.some(({ text }) => calls.has(text) || steering.has(text));
  const rejects = tokens.some(({ text }) => calls.get(text) === 'reject');
  return [
    { paths: steers ? [...START, { modeChanges: [UNKNOWN_JUMP] }] : START, values: UNKNOWN },
    { paths: rejects ? [{ modeChanges: [], rejects }] : [] },
  ];
}

function usesIn(values: readonly Value[]): NameUse[] {
  return onceEach(
    values.flatMap((value) => (value.kind === 'name' ? { name: value.name, span: value.span } : [])),
  );
}

function onceEach(uses: NameUse[]): NameUse[] {
  return uses.length < 2
    ? uses
    : [...new Map(uses.map((use) => [`${use.span.start} ${use.name}`, use])).values()];
}

function definedBehaviour(
  file: FileCode,
): Pick<OtherCode, 'tokens' | 'tokenUses' | 'modeChanges' | 'modeUses'> {
  const values: Value[] = [];
  const modeChanges = new Map<string, ModeChange>();
  const modeUses: NameUse[] = [];
  for (const [name, all] of [...file.macros, ...file.functions]) {
    for (const { body, parameters } of all) {
      if (!file.steering.has(name) && !body.some(({ text }) => text === 'return')) continue;
      const found = follow(file, body, parameters);
      append(modeUses, found.modeUses);
      for (const exit of found.exits) {
        append(values, exit.values ?? []);
        for (const change of exit.paths.flatMap((path) => path.modeChanges)) {
          // A macro's argument is known where it is used.
          const isArgument =
            file.macros.has(name) && change.kind !== 'pop' && change.target.kind === 'unknown' && parameters;
          if (!isArgument) modeChanges.set(JSON.stringify(change), change);
        }
      }
    }
  }
  const tokens = new Map(values.map(tokenOf).map((token) => [JSON.stringify(token), token]));
  return {
    tokens: [...tokens.values()].filter(({ kind }) => kind !== 'unknown' && kind !== 'end'),
    tokenUses: usesIn(values),
    modeChanges: [...modeChanges.values()],
    modeUses: onceEach(modeUses),
  };
}

class Mentions {
  readonly names = new Set<string>();
  readonly passedNames = new Set<string>();
  readonly characters = new Set<number>();

  add(tokens: readonly CToken[], returned: readonly NameUse[]): void {
    const returnedEnds = new Set(returned.map(({ span }) => span.end));
    tokens.forEach((token, at) => {
      if (token.kind === 'character') this.characters.add(characterCode(token) ?? 0);
      if (token.kind !== 'name') return;
      this.names.add(token.text);
      const before = tokens[at - 1]?.text;
      const isCompared = before === 'case' || before === '==' || before === '!=';
      if (!isCompared && !returnedEnds.has(token.end)) this.passedNames.add(token.text);
    });
  }
}
