import type { LexerAnalysis } from '../../analysis/analysis';
import type { Pair } from '../../analysis/pair/pair';
import { codeContextOf } from '../../analysis/pair/code-context';
import { cannotRun } from '../../analysis/parse/sample-reader';
import { lexedTokens, type LexedToken } from '../../analysis/tokens';
import { both, NEW, OLD, type Both } from '../../grammar/compare/alphabet';
import type { Lexer } from '../../lexer/lexer';
import { Budget } from '../../text/budget';
import { failure, isFailure, type Failure } from '../../text/failure';
import { LimitExceeded, limitMessage } from '../../text/limits';
import type { Task } from '../../text/task';
import { listed } from '../../text/wording';
import { lexerCauseOf } from './causes';
import { diffOf, type Diff, type Difference } from './report';
import { dependsOnCode, settingsOf } from './rule-effects';
import { findSuspects, type Suspect } from './suspects';

/** With the grammar that its code takes its tokens from, if one is known. */
export interface LexerVersion {
  readonly lexer: LexerAnalysis;
  readonly pair?: Pair;
}

export interface LexerComparison {
  /** Shortest first, with one for each pair of rules. */
  readonly differences: readonly Difference[];
  readonly caveats: readonly string[];
}

/** Texts to try after a suspect whose effect shows only later. */
const MAX_ENDINGS = 40;
const MAX_SHORT_TEXTS = 800;
const STEPS_PER_RUN = 200;

/** The shortest texts that two versions of a lexer split or name differently. */
export function* diffLexers(versions: Both<LexerVersion>): Task<Diff | Failure> {
  const compared = yield* compareLexers(versions);
  return isFailure(compared) ? compared : diffOf(onePerCause(compared.differences), compared.caveats);
}

export function onePerCause(differences: readonly Difference[]): Difference[] {
  const [seen, texts] = [new Set<string>(), new Set<string>()];
  return differences.filter(({ kind, text, cause }) => {
    const key = `${kind} ${cause?.span.start} ${cause?.message}`;
    return !seen.has(key) && !texts.has(text) && seen.add(key) && texts.add(text);
  });
}

export function* compareLexers(versions: Both<LexerVersion>): Task<LexerComparison | Failure> {
  const analyses = both((side) => versions[side].lexer);
  const broken = analyses.find(({ dfas }) => !dfas);
  if (broken) return cannotRun(broken);
  const lexers = both((side) => analyses[side].compiled.lexer);
  if (lexers[OLD].readsBytes !== lexers[NEW].readsBytes)
    return failure('Cannot compare a lexer that reads bytes with one that reads characters.');
  const budget = Budget.of('inputSteps', analyses[NEW].limits);
  const [differences, caveats, unshown] = [new Array<Difference>(), new Array<string>(), new Set<string>()];
  const hasCode = lexers.some(dependsOnCode);
  try {
    const { suspects, texts } = yield* findSuspects(analyses, hasCode, budget);
    const others = [...texts].slice(0, MAX_ENDINGS);
    for (const suspect of suspects) {
      const cause = lexerCauseOf(analyses, suspect.rules);
      const difference = yield* firstDifference(
        versions,
        textsAround(suspect, suspect.prefix === undefined ? [] : others),
        budget,
      );
      if (difference) differences.push({ ...difference, cause });
      else unshown.add(cause ? `line ${cause.file.lines.lineAt(cause.span.start) + 1}` : 'errors');
    }
    const isOpen = differences.length === 0 && suspects.some(({ prefix }) => prefix !== undefined);
    const stray = isOpen ? yield* firstDifference(versions, shortTexts(texts), budget) : undefined;
    if (stray) differences.push(stray);
  } catch (error) {
    if (!(error instanceof LimitExceeded)) throw error;
    caveats.push(limitMessage('The comparison of the lexers stopped early.', error.limit, error.value));
  }
  if (unshown.size > 0)
    caveats.push(
      `The lexers may act differently, but no text that was tried shows it (${listed([...unshown])}).`,
    );
  if (settingsOf(lexers[OLD], hasCode) !== settingsOf(lexers[NEW], hasCode))
    caveats.push("The lexers' settings or shared code differ, and that was not compared.");
  if (analyses[OLD].file.text !== analyses[NEW].file.text && lexers.some(looksPastWinners))
    caveats.push('Only the longest matches were compared, without REJECT, anchors and lookahead.');
  return { differences: differences.sort((a, b) => a.text.length - b.text.length), caveats };
}

function looksPastWinners({ anchors, rules }: Lexer): boolean {
  return anchors !== undefined || rules.some((rule) => rule.mayDecline || rule.approximation !== undefined);
}

/** The suspect's text, with a little before and after it. Its prefix may otherwise run into it. */
function* textsAround({ prefix = '', text }: Suspect, others: readonly string[]): Iterable<string> {
  for (const ending of ['', ...others]) for (const gap of ['', ' ', '\n']) yield prefix + gap + text + ending;
  for (const gap of others) yield prefix + gap + text;
}

/** The shortest texts that can be made of these texts' characters. */
function shortTexts(sources: Iterable<string>): string[] {
  const [chars, texts] = [new Set([...sources].flatMap((text) => [...text])), ['']];
  for (const text of texts)
    if (texts.length < MAX_SHORT_TEXTS) for (const char of chars) texts.push(text + char);
  return texts;
}

/** Runs both lexers on each text, until their tokens differ. */
function* firstDifference(
  versions: Both<LexerVersion>,
  texts: Iterable<string>,
  budget: Budget,
): Task<Difference | undefined> {
  for (const text of texts) {
    if (budget.isDueAfter(STEPS_PER_RUN)) yield;
    const tokens = both((side) => {
      const { lexer, pair } = versions[side];
      return [...(lexedTokens(lexer, text, pair && codeContextOf(pair)) ?? [])];
    });
    const nameOf = ({ isSkipped, kind }: LexedToken) => (isSkipped ? '(skipped)' : kind);
    const [old, next] = tokens.map((all) =>
      all.map((token) => `${nameOf(token)} ${JSON.stringify(text.slice(token.start, token.end))}`).join('  '),
    );
    if (old === next) continue;
    const [oldCuts, newCuts] = tokens.map((all) => all.map(({ start, end }) => `${start} ${end}`).join());
    const [oldKinds, newKinds] = tokens.map((all) =>
      all.flatMap(({ isSkipped, kind }) => (isSkipped ? [] : kind)),
    );
    const kind = oldCuts === newCuts ? 'renamed' : 'resplit';
    const keyOf = (token: LexedToken) => `${nameOf(token)} ${token.start} ${token.end}`;
    const readings = tokens.map((all, side) => ({
      nodes: all.flatMap((token, at) => {
        const standsOut = !tokens[1 - side].some((other) => keyOf(other) === keyOf(token));
        const word = JSON.stringify(text.slice(token.start, token.end));
        return [
          { label: nameOf(token), parent: -1, isWord: false, standsOut },
          { label: word, parent: 2 * at, isWord: true, standsOut: false },
        ];
      }),
    }));
    return { kind, tokens: oldKinds, newTokens: newKinds, text, pictures: { old, new: next }, readings };
  }
  return undefined;
}
