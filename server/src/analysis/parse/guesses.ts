import { basename } from 'node:path';
import { groupBy } from '../../collections/groups';
import { ANNOTATION_PREFIX, Annotations } from '../../dialects/annotations';
import type { Action, ModeChange } from '../../lexer/action';
import type { Range } from '../../text/line-index';
import type { Span } from '../../text/span';
import { counted, shortened } from '../../text/wording';
import type { Pair } from '../pair/pair';
import type { LexedToken } from '../tokens';
import { keywordsOf } from './keyword-lookup';

/** A rule of the lexer whose action was guessed at for some of a sample's tokens. */
export interface Guess {
  readonly rule: number;
  readonly pattern: string;
  /** Where the rule is. */
  readonly path: string;
  readonly range: Range;
  readonly count: number;
  /** The first such token, in the sample. */
  readonly first: Span;
  /** Names the rule, and says what was guessed. */
  readonly message: string;
  /** States the guess, in whole lines that go directly above the rule. Missing if no comment can. */
  readonly comment?: string;
}

/** Stands in a comment for a token that only the user knows. */
const PLACEHOLDER = 'TOKEN';
const MAX_QUOTE_LENGTH = 30;
/** More texts than this, or longer ones, are no list that a user would keep. */
const MAX_TEXTS = 12;
const MAX_TEXT_LENGTH = 40;
const ESCAPES = new Map([...'\n\r\t\0'].map((char, at) => [char, 'nrt0'[at]]));

/** By rule, in the order of the sample. */
export function guessesAmong(pair: Pair, text: string, guessed: readonly LexedToken[]): Guess[] {
  const { file, compiled } = pair.lexer;
  const byRule = groupBy(
    guessed.filter(({ rule }) => rule >= 0),
    ({ rule }) => rule,
  );
  const withStatedModes = byRule.size > 0 ? rulesWithStatedModes(pair) : undefined;
  return Array.from(byRule, ([rule, tokens]): Guess => {
    const { name, span, action } = compiled.lexer.rules[rule];
    const [{ start, end, kind, isSkipped }] = tokens;
    const range = file.lines.rangeOf(span);
    const isNamed = isSkipped || statementOf(tokens[0], name, action) !== `token ${PLACEHOLDER}`;
    const quote = shortened(text.slice(start, Math.min(end, start + 4 * MAX_QUOTE_LENGTH)), MAX_QUOTE_LENGTH);
    const subject = start < end ? `“${quote}”` : 'an empty match';
    const result = isSkipped
      ? `skips ${subject}`
      : isNamed
        ? `reads ${subject} as ${kind === name ? 'the end of input' : kind}`
        : `knows no token for ${subject}`;
    const others = tokens.length > 1 ? `, and guesses at ${counted(tokens.length - 1, 'more token')}` : '';
    const place = `${basename(file.path)}:${range.start.line + 1}`;
    const isStatable = action && !(action.stated?.every((each) => each.isCertain) ?? action.isCertain);
    const statements = isStatable && statementsOf(pair, action, tokens, text, withStatedModes?.has(rule));
    return {
      rule,
      pattern: name,
      path: file.path,
      range,
      count: tokens.length,
      first: { start, end },
      message: `Legwork cannot tell what the rule ${shortened(name, MAX_TEXT_LENGTH)} (${place}) does. It ${result}${others}.`,
      comment: statements
        ? `  /* ${statements.map((each) => ANNOTATION_PREFIX + each).join('\n     ')} */\n`
        : undefined,
    };
  });
}

function statementsOf(
  pair: Pair,
  action: Action,
  tokens: readonly LexedToken[],
  text: string,
  statesModes = false,
): string[] {
  const modes = statesModes ? [] : modeStatements(action);
  const isTokenPlain = !variesInToken(action) && action.outcomes[0].token.kind !== 'unknown';
  return isTokenPlain && modes.length > 0
    ? modes
    : [...tokenStatements(pair, action, tokens, text), ...modes];
}

function variesInToken({ outcomes }: Action): boolean {
  return new Set(outcomes.map(({ token }) => JSON.stringify(token))).size > 1;
}

/** Where the token may depend on the text, a comment speaks only of the texts that were seen. */
function tokenStatements(pair: Pair, action: Action, tokens: readonly LexedToken[], text: string): string[] {
  const { rule } = tokens[0];
  const { name } = pair.tokens.lexer.rules[rule];
  const byText = new Map(
    tokens.map((token) => [text.slice(token.start, token.end), statementOf(token, name, action)]),
  );
  const quotable = [...byText].filter(([seen]) => seen !== '' && seen.length <= MAX_TEXT_LENGTH);
  const { rules, words } = keywordsOf(pair);
  // A comment for every text would turn the keywords into names too.
  const hasKeywords =
    rules.has(rule) && quotable.some(([seen]) => /^\w+$/.test(seen) && /^\D/.test(seen)) && words.size > 0;
  // `for` goes by the whole match, of which such a token is only a part.
  const isCut = action.outcomes.some(({ keep }) => typeof keep === 'number');
  const isFew = quotable.length === byText.size && byText.size <= MAX_TEXTS;
  if (isCut || !(hasKeywords || (variesInToken(action) && isFew)))
    return [statementOf(tokens[0], name, action)];
  return [...groupBy(quotable, ([, statement]) => statement)]
    .slice(0, MAX_TEXTS)
    .map(([statement, own]) =>
      [statement, 'for', ...own.slice(0, MAX_TEXTS).map(([seen]) => annotationString(seen))].join(' '),
    );
}

/** A token without a name has its rule's pattern for a kind. */
function statementOf({ kind, isSkipped }: LexedToken, pattern: string, action: Action | undefined): string {
  if (isSkipped) return 'skip';
  const usual = action?.outcomes[0].token;
  if (usual?.kind === 'first-character' && kind.startsWith("'")) return 'token yytext[0]';
  if (kind === pattern && usual?.kind !== 'name') return `token ${usual?.kind === 'end' ? '0' : PLACEHOLDER}`;
  return `token ${/^(?:\w+|'(?:[ -[\]-~]|\\[nrt'\\])')$/.test(kind) ? kind : PLACEHOLDER}`;
}

/** Nothing where the code is plain about the start condition. */
function modeStatements({ outcomes, stated }: Action): string[] {
  const isKnown = (change: ModeChange) => change.kind === 'pop' || change.target.kind !== 'unknown';
  const ways = new Set(outcomes.map(({ modeChanges }) => JSON.stringify(modeChanges)));
  if (ways.size === 1 && outcomes[0].modeChanges.every(isKnown)) return [];
  const spelled = (changes: readonly ModeChange[]) =>
    changes.flatMap((change) => {
      if (change.kind === 'pop') return 'pop';
      const verb = change.kind === 'jump' ? 'begin' : 'push';
      return change.target.kind === 'name' ? `${verb} ${change.target.name}` : [];
    });
  const usual = spelled(outcomes[0].modeChanges);
  const byText = (stated ?? []).flatMap(({ text, outcome }) =>
    text === undefined || usual.length > 0
      ? []
      : spelled(outcome.modeChanges).map((each) => `${each} for ${annotationString(text)}`),
  );
  const all = [...usual, ...new Set(byText)];
  return all.length > 0 ? all : ['stay'];
}

function rulesWithStatedModes({ lexer: { file, lowered } }: Pair): Set<number> {
  if (!file.text.includes(ANNOTATION_PREFIX)) return new Set();
  const annotations = new Annotations(file.text);
  const stating = annotations.all().filter(({ name }) => ['begin', 'push', 'pop', 'stay'].includes(name));
  return new Set(stating.map((each) => annotations.ruleOf(each, lowered.ruleSpans)));
}

/** A string for a comment. It breaks up what would end the comment, start an annotation, or be a quote to Flex's m4. */
function annotationString(text: string): string {
  const escaped = text.replace(
    /["\\\n\r\t\0]|(?<=\*)\/|(?<=\/)\*|(?<=\[)\[|(?<=\])\]|(?<=@legwork)\./g,
    (char) => `\\${ESCAPES.get(char) ?? char}`,
  );
  return `"${escaped}"`;
}
