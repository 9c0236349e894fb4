import { groupBy } from '../../../collections/groups';
import { remembered } from '../../../collections/memo';
import { likelyOutcomes, movesVary, outcomeOf, textsWithCases } from '../../../emit/textmate/effects';
import { fixedText, shapeOf } from '../../../emit/textmate/rule-shape';
import type { Keyword } from '../../../emit/textmate/scopes';
import { caseFor, EMPTY_ACTION, type Outcome } from '../../../lexer/action';
import type { TokenDfa } from '../../../lexer/dfa/dfa';
import type { Lexer } from '../../../lexer/lexer';
import type { Frame } from '../../../lexer/run/scanner';
import type { Budget } from '../../../text/budget';
import type { Task } from '../../../text/task';
import { findReading, usualReading, type Reading } from './reading';
import { TrialTexts, winnerOf } from './texts';
import { TrialWords } from './words';
import { afterChanges, changesBetween, type Trial, type Trials } from './trials';

const STEPS_PER_BEHAVIOUR = 16;
const READING_NAME = /comment|string|quote|literal|skip|eat|scan|read|consume/i;

/** What a rule does with some of its texts, in one state of the lexer. */
export interface Behaviour {
  readonly rule: number;
  /** Without it, any text that has no behaviour of its own. */
  readonly text?: string;
  /** One of the texts. */
  readonly sample: string;
  /** Its mode changes are those that lead to `top`. */
  readonly outcome: Outcome;
  readonly top: Frame;
  readonly reading?: Reading;
  readonly isGuess: boolean;
  readonly isEvaluated?: boolean;
  readonly readsText?: boolean;
  /** It reads or changes the input, and there is no `reading` for that. */
  readonly readsOn?: boolean;
}

/** Works out what each action does, by evaluating it on texts that its rule wins. */
export class Behaviours {
  /** The words that code gives a token of their own, by the rule that matches them. */
  readonly keywords = new Map<number, Keyword[]>();
  readonly texts: TrialTexts;
  /** By rule: the words that change the mode. */
  private readonly movingWords = new Map<number, string[]>();
  private readonly readings = new Map<string, Reading | undefined>();
  private readonly unseenReadings = new Map<number, { readonly reading?: Reading }>();
  private readonly words: TrialWords;
  private readonly signs: readonly string[];

  constructor(
    private readonly budget: Budget,
    private readonly lexer: Lexer,
    private readonly dfas: readonly TokenDfa[],
    private readonly trials: Trials,
    tokenNames: readonly string[],
  ) {
    this.texts = new TrialTexts(budget, lexer);
    this.words = new TrialWords(budget, [...trials.strings], tokenNames);
    const characters = Array.from(lexer.otherCode?.characters ?? [], (code) => String.fromCharCode(code));
    this.signs = [...characters, ...'*/\\'].filter((char) => /[!-/:-@[-`{-~]/.test(char));
  }

  /** Whether any action does more than reading it shows. */
  *areNeeded(): Task<boolean> {
    for (const rule of this.lexer.rules.keys()) {
      if (this.needsTrial(rule) || this.unseenReading(rule)) return true;
      if (this.budget.isDueAfter(16)) yield;
    }
    return false;
  }

  /** Whether reading the action leaves something open, and no comment settles it. */
  needsTrial(rule: number): boolean {
    const { isCertain, outcomes, stated } = this.lexer.rules[rule].action ?? EMPTY_ACTION;
    const readsOn = outcomes.some(({ movesInput }) => movesInput);
    if (outcomes.some(({ rejects }) => rejects)) return false;
    if (stated?.some(({ says }) => says?.modes || (says?.token && !readsOn))) return false;
    return (!isCertain || readsOn) && this.trials.isNeeded(rule);
  }

  /** The last is for any text. The variables must be in the state that goes with `top`. */
  *of(top: Frame, rule: number): Task<Behaviour[]> {
    if (this.budget.isDueAfter(STEPS_PER_BEHAVIOUR)) yield;
    const found = (this.needsTrial(rule) && (yield* this.tried(top, rule))) || this.read(top, rule);
    const reading = this.unseenReading(rule);
    if (!reading || found.length > 1 || found[0].reading || found[0].top !== top) return found;
    return [{ ...found[0], reading, isGuess: true, readsOn: true }];
  }

  /** A lone opener of a comment or a string, whose action only calls a function, leaves the rest to that function. */
  unseenReading(rule: number): Reading | undefined {
    return remembered(this.unseenReadings, rule, () => ({ reading: this.guessReading(rule) })).reading;
  }

  private guessReading(rule: number): Reading | undefined {
    const { rules, modes, startMode, source } = this.lexer;
    const { action, trailingContext } = rules[rule];
    if (!action || trailingContext || action.modeUses.length > 0 || action.stated) return undefined;
    if (!usualReading(fixedText(rules[rule]) ?? '')) return undefined;
    const { prefix, suffix } = shapeOf(rules[rule]);
    const reading = prefix === suffix ? usualReading(prefix) : undefined;
    if (!reading || !modes[startMode].rules.includes(rule)) return undefined;
    const calls = (source?.actions[rule] ?? '').match(/\w+(?=\s*\()/g) ?? [];
    const fits = likelyOutcomes(action).every(({ token, modeChanges }) => {
      const isText = token.kind === 'unknown' || (token.kind === 'name' && /str|lit|const/i.test(token.name));
      return modeChanges.length === 0 && (reading.escape ? isText : token.kind === 'none');
    });
    return fits && calls.some((name) => READING_NAME.test(name)) ? reading : undefined;
  }

  /** By reading the action alone. */
  read(top: Frame, rule: number): Behaviour[] {
    const { lexer } = this;
    const { action = EMPTY_ACTION } = lexer.rules[rule];
    const dfa = this.dfas[top.mode];
    return [...textsWithCases(lexer, rule), undefined].map((text) => {
      const outcome = outcomeOf(lexer, top.mode, { rule, text });
      const { isCertain } = caseFor(action.stated ?? [], text, lexer.modes[top.mode].name) ?? action;
      const after = afterChanges(lexer, top, outcome.modeChanges);
      const sample = text ?? this.texts.of(dfa, rule).texts.at(-1) ?? '';
      return { rule, text, sample, outcome, top: after, isGuess: !isCertain };
    });
  }

  private *tried(top: Frame, rule: number): Task<Behaviour[] | undefined> {
    const { texts, areAll } = this.texts.of(this.dfas[top.mode], rule);
    const first = texts.length > 0 ? yield* this.onText(top, rule, texts[0]) : undefined;
    if (!first) return undefined;
    const others = areAll && !first.readsText && !first.reading ? [] : texts.slice(1);
    const all = [first, ...(yield* this.onTexts(top, rule, others))];
    const keyOf = ({ outcome, top: after, reading, sample }: Behaviour) =>
      JSON.stringify([outcome, changesBetween(top, after), reading && sample]);
    const groups = [...groupBy(areAll ? all : withCommonKeep(all), keyOf).values()];
    const [usual, ...rare] = groups.sort((a, b) => b.length - a.length);
    const [guess] = this.read(top, rule).slice(-1);
    // An exit more likely comes of the state that the trial made up.
    if (usual[0].outcome.aborts && !guess.outcome.aborts && rare.length === 0 && !areAll) return undefined;
    const special = areAll ? rare.flat() : first.readsText ? yield* this.onWords(top, usual[0]) : [];
    const isGuess =
      all.length <= others.length ||
      all.some((each) => each.isGuess) ||
      (!areAll && first.readsText === true && (rare.length > 0 || !this.showsAll(usual[0], special)));
    return [...special.map((each) => ({ ...each, text: each.sample })), { ...usual[0], isGuess }];
  }

  /** Whether the trials led to all that the action may do. */
  private showsAll({ rule, outcome }: Behaviour, special: readonly Behaviour[]): boolean {
    const { action = EMPTY_ACTION } = this.lexer.rules[rule];
    const kinds = new Set(this.keywords.get(rule)?.map(({ kind }) => kind));
    for (const { token } of [outcome, ...special.map((each) => each.outcome)])
      if (token.kind === 'name') kinds.add(token.name);
    return (
      (special.length > 0 || !movesVary(action)) &&
      likelyOutcomes(action).every(({ token }) => token.kind !== 'name' || kinds.has(token.name))
    );
  }

  private *onTexts(top: Frame, rule: number, texts: readonly string[]): Task<Behaviour[]> {
    const found: Behaviour[] = [];
    for (const text of texts) {
      const behaviour = yield* this.onText(top, rule, text);
      if (behaviour) found.push(behaviour);
    }
    return found;
  }

  private *onText(top: Frame, rule: number, text: string): Task<Behaviour | undefined> {
    if (this.budget.isDueAfter(STEPS_PER_BEHAVIOUR)) yield;
    const tried = this.trials.try(top, rule, text);
    if (!tried) return undefined;
    const reading = tried.end > text.length ? yield* this.readingOf(top, rule, text) : undefined;
    const trial = reading ? this.trials.try(top, rule, text, reading.example) : tried;
    if (!trial) return undefined;
    const read = outcomeOf(this.lexer, top.mode, { rule, text });
    const isNamed = read.token.kind !== 'none' && read.token.kind !== 'end';
    const outcome: Outcome = {
      token: trial.token.kind === 'unknown' && isNamed ? read.token : trial.token,
      modeChanges: [],
      more: trial.more || undefined,
      aborts: (trial.aborts && !reading) || undefined,
      keep: tried.end < text.length ? tried.end : undefined,
    };
    const readsOn = !reading && (tried.end > text.length || read.movesInput === true);
    const isGuess = !trial.isCertain || readsOn;
    const { readsText } = trial;
    return {
      rule,
      sample: text,
      outcome,
      top: trial.top,
      reading,
      isGuess,
      isEvaluated: true,
      readsText,
      readsOn,
    };
  }

  private *readingOf(top: Frame, rule: number, text: string): Task<Reading | undefined> {
    const key = `${rule} ${text}`;
    const read = (rest: string) => this.trials.try(top, rule, text, rest);
    const reading = this.readings.get(key) ?? (yield* findReading(this.budget, text, this.signs, read));
    this.readings.set(key, reading);
    return reading;
  }

  /** Notes a rule's keywords on its first use. Gives the behaviours of the words that change the mode. */
  private *onWords(top: Frame, usual: Behaviour): Task<Behaviour[]> {
    const { rule } = usual;
    const words = this.movingWords.get(rule) ?? (yield* this.findKeywords(top, usual));
    this.movingWords.set(rule, words);
    return yield* this.onTexts(top, rule, words);
  }

  private *findKeywords(top: Frame, usual: Behaviour): Task<string[]> {
    const { rule } = usual;
    const dfa = this.dfas[top.mode];
    const tryWord = (word: string) =>
      winnerOf(dfa, word) === rule ? this.trials.try(top, rule, word) : undefined;
    const kindOf = (trial?: Trial) =>
      trial?.isCertain && trial.token.kind === 'name' ? trial.token.name : undefined;
    const usualKind = usual.outcome.token.kind === 'name' ? usual.outcome.token.name : undefined;
    const [keywords, moving, seen]: [Keyword[], string[], Set<string>] = [[], [], new Set()];
    for (const word of yield* this.words.wonBy(dfa, rule, !usual.isGuess)) {
      if (this.budget.isDueAfter()) yield;
      const trial = seen.has(word.toLowerCase()) ? undefined : tryWord(word);
      if (!trial?.isCertain || trial.aborts || trial.end !== word.length) continue;
      const kind = kindOf(trial);
      const moves = (after: Frame) => changesBetween(after, usual.top).length > 0;
      if (!moves(trial.top) && (kind === undefined || kind === usualKind)) continue;
      // A test of the text's shape, such as a capital at its start, makes no keyword.
      const alike = tryWord(word.replace(/[a-z](?=[^a-z]*$)/i, '$&$&$&'));
      if (alike && kindOf(alike) === kind && moves(alike.top) === moves(trial.top)) continue;
      if (moves(trial.top)) moving.push(word);
      else if (kind !== undefined) {
        const isAnyCase = spellingsOf(word).every((each) => kindOf(tryWord(each)) === kind);
        if (isAnyCase) seen.add(word.toLowerCase());
        keywords.push({ word: isAnyCase ? word.toLowerCase() : word, kind, isAnyCase });
      }
    }
    if (keywords.length > 0) this.keywords.set(rule, keywords);
    return moving;
  }
}

function spellingsOf(word: string): string[] {
  const mixed = word.toUpperCase().replace(/[A-Z]/, (letter) => letter.toLowerCase());
  return [word.toLowerCase(), word.toUpperCase(), mixed];
}

/** Texts of different lengths show whether a `yyless` counts from the start or from the end. */
function withCommonKeep(all: readonly Behaviour[]): readonly Behaviour[] {
  if (all.every(({ outcome }) => outcome.keep === undefined)) return all;
  const ends = all.map(({ outcome, sample }) => Number(outcome.keep ?? sample.length));
  const fromEnd = ends.map((end, at) => end - all[at].sample.length);
  const keep = [ends, fromEnd].find((counts) => new Set(counts).size === 1)?.[0];
  return keep === undefined ? all : all.map((each) => ({ ...each, outcome: { ...each.outcome, keep } }));
}
