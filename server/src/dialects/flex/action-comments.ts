import { isKnown } from '../../code/actions/outcomes';
import { uniqueBy } from '../../collections/groups';
import { remembered } from '../../collections/memo';
import type { Action, ModeChange, NameUse, Outcome, ReturnedToken, StatedCase } from '../../lexer/action';
import { byteString } from '../../lexer/charset/utf8';
import type { Report } from '../../text/diagnostic';
import type { Span } from '../../text/span';
import { ANNOTATION_PREFIX, type Annotation } from '../annotations';
import { ruleAnnotations } from '../lexer-annotations';
import { Suggestions } from '../suggestions';

const VERBS = ['token', 'skip', 'begin', 'push', 'pop', 'stay'];
const WORD = /"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|\S+/g;
const ESCAPES = new Map([...'nrt0'].map((letter, at) => [letter, '\n\r\t\0'[at]]));

/** One comment, such as `@legwork.begin NAME for "{" ";" in A B`. */
interface ActionAnnotation {
  readonly token?: ReturnedToken;
  readonly modeChanges?: readonly ModeChange[];
  /** The texts, as byte strings, and the modes that the annotation holds for. An empty list stands for all. */
  readonly texts: readonly string[];
  readonly modes: readonly string[];
  readonly tokenUses: readonly NameUse[];
  readonly modeUses: readonly NameUse[];
}

/** For each rule that comments speak of, a function from its analyzed action to its annotated one. */
export function statedActions(
  text: string,
  rules: readonly Span[],
  modeNames: ReadonlySet<string>,
  report: Report,
): Map<number, (action: Action) => Action> {
  const byRule = new Map<number, ActionAnnotation[]>();
  const suggestions = new Suggestions();
  for (const { rule, annotation } of ruleAnnotations(text, VERBS, rules, report, ['value'])) {
    const statement = parseAnnotation(annotation, modeNames, suggestions);
    if (typeof statement === 'string') report('invalid-annotation', annotation, statement);
    else remembered(byRule, rule, () => []).push(statement);
  }
  return new Map(
    Array.from(byRule, ([rule, statements]) => [rule, (action) => restated(action, statements)]),
  );
}

/** Gives an error message if the annotation is malformed. */
function parseAnnotation(
  { name: verb, value, valueSpan }: Annotation,
  modeNames: ReadonlySet<string>,
  suggestions: Suggestions,
): ActionAnnotation | string {
  const words = Array.from(value.matchAll(WORD), ({ 0: name, index }): NameUse => {
    const start = valueSpan.start + index;
    return { name, span: { start, end: start + name.length } };
  });
  const title = ANNOTATION_PREFIX + verb;
  const subject = ['token', 'begin', 'push'].includes(verb) ? (words.shift() ?? null) : undefined;
  const token =
    verb === 'skip' ? { kind: 'none' as const } : verb === 'token' ? tokenOf(subject?.name) : undefined;
  if (verb === 'token' && !token)
    return `${title} needs a name, a character such as '+', yytext[0], or 0 for the end.`;
  if (subject === null) return `${title} needs a start condition.`;

  const clause = (keyword: string) => {
    if (words[0]?.name !== keyword) return [];
    const end = words.findIndex(
      ({ name }, at) => at > 0 && (keyword === 'for' ? !/^".+"$/.test(name) : name === 'for'),
    );
    return end === 1 || words.length === 1 ? [] : words.splice(0, end < 0 ? words.length : end).slice(1);
  };
  const [texts, modes] = [clause('for'), clause('in')];
  if (words.length > 0)
    return `${title} does not understand ${words[0].name}. It may end with: for "text" ... in CONDITION ...`;
  const modeUses = subject && !token ? [subject] : [];
  const unknown = [...modeUses, ...modes].find(({ name }) => !modeNames.has(name));
  if (unknown)
    return `There is no start condition named ${unknown.name}.${suggestions.for(unknown.name, modeNames)}`;
  return {
    token,
    modeChanges: token ? undefined : changesOf(verb, subject?.name ?? ''),
    texts: texts.map(({ name }) => byteString(unquoted(name))),
    modes: modes.map(({ name }) => name),
    tokenUses: subject && token?.kind === 'name' ? [subject] : [],
    modeUses,
  };
}

function tokenOf(word = ''): ReturnedToken | undefined {
  if (word === 'yytext[0]' || word === '*yytext') return { kind: 'first-character' };
  if (word === '0') return { kind: 'end' };
  if (/^'(?:[ -[\]-~]|\\[nrt'"\\])'$/.test(word))
    return { kind: 'character', code: unquoted(word).charCodeAt(0) };
  return /^[A-Za-z_]\w*$/.test(word) ? { kind: 'name', name: word } : undefined;
}

function changesOf(verb: string, name: string): ModeChange[] {
  if (verb === 'stay') return [];
  return [
    verb === 'pop'
      ? { kind: 'pop' }
      : { kind: verb === 'push' ? 'push' : 'jump', target: { kind: 'name', name } },
  ];
}

function unquoted(word: string): string {
  return word.slice(1, -1).replace(/\\(.)/g, (_, letter: string) => ESCAPES.get(letter) ?? letter);
}

/** What the comments leave out is taken from the code, and is certain only if the code is plain about it. */
function restated(action: Action, statements: readonly ActionAnnotation[]): Action {
  const statesModes = statements.some(({ modeChanges }) => modeChanges);
  const caseOf = (text: string | undefined, mode: string | undefined): StatedCase => {
    const holds = (list: readonly string[], wanted?: string) =>
      list.length === 0 || (wanted !== undefined && list.includes(wanted));
    const holding = statements.filter(({ texts, modes }) => holds(texts, text) && holds(modes, mode));
    const narrowness = ({ texts, modes }: ActionAnnotation) =>
      Math.sign(texts.length) + Math.sign(modes.length);
    const token = holding
      .toSorted((a, b) => narrowness(a) - narrowness(b))
      .findLast((each) => each.token)?.token;
    const agreeing = action.outcomes.filter((outcome) => same(outcome.token, token));
    const modeChanges = statesModes ? holding.flatMap((each) => each.modeChanges ?? []) : undefined;
    const [outcome, ...others] = (agreeing.length > 0 ? agreeing : action.outcomes).map((read): Outcome => ({
      token: token ?? read.token,
      modeChanges: modeChanges ?? read.modeChanges,
      ...(read.more && { more: true }),
      ...(typeof read.keep === 'number' && { keep: read.keep }),
    }));
    return {
      text,
      mode,
      outcome,
      says: { token: token !== undefined, modes: statesModes },
      isCertain: isKnown(outcome) && others.every((other) => same(other, outcome)),
    };
  };
  const named = (key: 'texts' | 'modes') => [...new Set(statements.flatMap((each) => each[key])), undefined];
  const cases = named('texts').flatMap((text) => named('modes').map((mode) => caseOf(text, mode)));
  // Comments on some texts leave the code free to compute a token for the others.
  const unstated = cases.at(-1)?.isCertain || statements.some(isGeneralToken) ? [] : action.outcomes;
  const outcomes = uniqueBy(
    [
      ...cases.map(({ outcome }) => outcome).reverse(),
      ...unstated.filter(({ token }) => token.kind === 'unknown'),
    ],
    JSON.stringify,
  );
  return {
    outcomes,
    isCertain: outcomes.length === 1 && cases.every(({ isCertain }) => isCertain),
    tokenUses: [...action.tokenUses, ...statements.flatMap(({ tokenUses }) => tokenUses)],
    modeUses: [...action.modeUses, ...statements.flatMap(({ modeUses }) => modeUses)],
    stated: cases,
  };
}

function isGeneralToken({ token, texts, modes }: ActionAnnotation): boolean {
  return token !== undefined && texts.length + modes.length === 0;
}

function same(a: unknown, b: unknown): boolean {
  return JSON.stringify(a) === JSON.stringify(b);
}
