import type { LexerAnalysis } from '../../analysis/analysis';
import type { Pair } from '../../analysis/pair/pair';
import { surroundingsOf } from '../../analysis/pair/surroundings';
import { cannotRun } from '../../analysis/parse/sample-reader';
import { lexedTokens, type LexedToken } from '../../analysis/tokens';
import { both, NEW, OLD, type Both } from '../../grammar/compare/alphabet';
import { inputText } from '../../lexer/charset/utf8';
import { winnerPairs } from '../../lexer/compare';
import { NO_RULE, type Lexer } from '../../lexer/lexer';
import { Budget } from '../../text/budget';
import { failure, isFailure, type Failure } from '../../text/failure';
import { LimitExceeded, limitMessage } from '../../text/limits';
import type { Task } from '../../text/task';
import { listed, shortened } from '../../text/wording';
import { placeInEdited } from './causes';
import { diffOf, type Cause, type Diff, type Difference } from './report';
import { dependsOnCode, effectOf, settingsOf, textlessRules } from './rule-effects';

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

/** Rules that act differently, and win the same text after `prefix`. Nothing is known to lead to some modes. */
interface Suspect {
  readonly rules: Both<number>;
  readonly prefix: string | undefined;
  readonly text: string;
}

const BYTES = [0, 256];
const CODE_POINTS = [0, 0xd800, 0xe000, 0x110000];
/** Texts to try after a suspect whose effect shows only later. */
const MAX_ENDINGS = 40;
const MAX_SHORT_TEXTS = 800;
const STEPS_PER_RUN = 200;
const MAX_RULE_LENGTH = 60;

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
      const cause = causeOf(analyses, suspect.rules);
      const difference = yield* firstDifference(
        versions,
        textsAround(suspect, suspect.prefix === undefined ? [] : others),
        budget,
      );
      if (difference) differences.push({ ...difference, cause });
      else unshown.add(cause ? `line ${cause.file.lines.rangeOf(cause.span).start.line + 1}` : 'errors');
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

/** Walks the pairs of modes that one text leads to, so a mode's name does not matter. */
function* findSuspects(analyses: Both<LexerAnalysis>, hasCode: boolean, budget: Budget) {
  const lexers = both((side) => analyses[side].compiled.lexer);
  const byFirstByte = lexers.some(({ rules }) =>
    rules.some(({ action }) => action?.outcomes.some(({ token }) => token.kind === 'first-character')),
  );
  const [suspects, texts] = [new Array<Suspect>(), new Set<string>()];
  const reached = new Map<string, { modes: Both<number>; prefix: string | undefined }>();
  const reach = (modes: Both<number>, prefix: string | undefined) => {
    if (!reached.has(modes.join())) reached.set(modes.join(), { modes, prefix });
  };
  reach([lexers[OLD].startMode, lexers[NEW].startMode], '');

  let done = 0;
  for (const { modes, prefix } of reached.values()) {
    const [old, next] = both((side) => analyses[side].dfas?.[modes[side]]);
    if (!old || !next) continue;
    const pairs = yield* winnerPairs(
      [old, next],
      lexers[OLD].readsBytes ? BYTES : CODE_POINTS,
      byFirstByte,
      budget,
    );
    const textless = both((side) => textlessRules(lexers[side], modes[side]));
    const ends = textless[OLD].map((rule, at) => ({ rules: [rule, textless[NEW][at]] as const, chars: [] }));
    for (const { rules, chars } of [...pairs, ...ends]) {
      const text = inputText(lexers[NEW], chars);
      const effects = both((side) => effectOf(lexers[side], modes[side], rules[side], hasCode, chars.at(0)));
      if (text) texts.add(text);
      if (effects[OLD].signature !== effects[NEW].signature) {
        suspects.push({ rules, prefix, text });
        continue;
      }
      const isAligned = effects[OLD].targets.length === effects[NEW].targets.length;
      const after = prefix === undefined || !text ? undefined : prefix + text;
      reach(
        both((side) => effects[side].targets.at(-1) ?? modes[side]),
        after,
      );
      for (const at of isAligned ? effects[OLD].targets.keys() : [])
        reach(
          both((side) => effects[side].targets[at]),
          after,
        );
      if (!isAligned && effects.some(({ targets }) => targets.length > 1))
        suspects.push({ rules, prefix, text });
    }
    if (++done < reached.size) continue;
    // Code elsewhere may enter a mode that no rule does.
    const seen = new Set(Array.from(reached.values(), (each) => each.modes[OLD]));
    for (const [name, mode] of suspects.length > 0 ? [] : (lexers[OLD].modesByName ?? [])) {
      const namesake = lexers[NEW].modesByName?.get(name);
      if (!seen.has(mode) && namesake !== undefined) reach([mode, namesake], undefined);
    }
  }
  return { suspects, texts };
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
      return [...(lexedTokens(lexer, text, pair && surroundingsOf(pair)) ?? [])];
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

/** Of the two rules, the one whose text the other version lacks. */
function causeOf(analyses: Both<LexerAnalysis>, rules: Both<number>): Cause | undefined {
  const causes = [NEW, OLD].flatMap((side) => {
    const { file, lowered } = analyses[side];
    const whole = rules[side] > NO_RULE ? lowered.ruleSpans.at(rules[side]) : undefined;
    if (!whole) return [];
    const { name, span } = lowered.lexer.rules[rules[side]];
    const isEdited = !analyses[1 - side].file.text.includes(file.text.slice(whole.start, whole.end));
    const change = side === NEW ? 'now takes this text' : 'no longer takes this text';
    return {
      isEdited,
      side,
      message: `The rule “${shortened(name, MAX_RULE_LENGTH)}” ${change}`,
      file,
      span,
    };
  });
  const chosen = causes.find(({ isEdited }) => isEdited) ?? causes.at(0);
  if (!chosen) return undefined;
  const { side, message, file, span } = chosen;
  return {
    message,
    file,
    span,
    ...(side === OLD && { successor: placeInEdited(chosen, analyses[NEW].file) }),
  };
}
