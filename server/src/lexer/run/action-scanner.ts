import { runToEnd } from '../../text/task';
import { caseFor, EMPTY_ACTION, type ModeChange, type Outcome, type StatedCase } from '../action';
import { compilePattern, type CompiledLexer, type ModeAutomata } from '../compile';
import { NO_RULE, type Rule } from '../lexer';
import type { CodeRunner, Evaluated, Match } from '../program';
import { allMatches } from './all-matches';
import { AnchoredMatch } from './anchored-match';
import { LongestMatch } from './longest-match';
import type { Frame } from './scanner';

/** How often the scanner may come back to one offset before it counts as stuck, beyond once a mode. */
const SPARE_RETRIES = 1000;
/** The bytes that actions may push into the text, beyond which they count as endless. */
const MAX_PUSHED = 50_000;

/**
 * Steps through the tokens of a byte string as a lexer with actions does. It evaluates the actions
 * that need it, if it has a runner, and otherwise follows their first outcome. After `next`, the
 * fields describe the token, which may be empty.
 */
export class ActionScanner {
  rule = NO_RULE;
  start = 0;
  end = 0;
  outcome: Outcome = EMPTY_ACTION.outcomes[0];
  /** Code that was not run could have made this token another. */
  isUncertain = false;
  /** The top of the mode stack while the token was read. */
  frame: Frame;
  /** Where the token's last match began. */
  matchStart = 0;
  matchedAtLineStart = true;
  /** How many bytes actions have pushed into the text, and where the last of them end. */
  private pushedCount = 0;
  private pushedEnd = 0;
  /** Where `yytext` starts. That is before `start` when a returned token asked for more. */
  private textStart = 0;
  private keepsText = false;
  private isSetUp = false;
  /** The real scanner would now be called again, and run the code before its first rule. */
  private isCalled = true;
  /** Code between two tokens left the scanner in a state that is a guess. */
  private isNextUncertain = false;
  private changedVariables = false;
  private lastEnding: string | undefined;
  private readonly needsCode: (boolean | undefined)[] = [];

  private top: Frame;
  private atLineStart = true;
  private isFinished = false;
  private furthest = 0;
  private retries = 0;
  /** Halved each time that the scanner is stuck, or a guess that is stuck at every byte would take minutes. */
  private maxRetries: number;
  private readonly matchers: (LongestMatch | undefined)[];
  private readonly anchored: AnchoredMatch | undefined;
  /** By rule: the outcome, if all that it surely does is to give a token or none. Filled as rules match. */
  private readonly plainOutcomes: (Outcome | false | undefined)[];
  private readonly heads = new Map<number, ModeAutomata | undefined>();

  /** `automata` has those of each mode. */
  constructor(
    private readonly compiled: CompiledLexer,
    private readonly automata: readonly ModeAutomata[],
    public bytes: string,
    private readonly code?: CodeRunner,
  ) {
    const { modes, rules, startMode } = compiled.lexer;
    this.frame = this.top = { mode: startMode, popOn: NO_RULE, below: undefined };
    this.anchored = compiled.lexer.anchors && new AnchoredMatch(compiled.lexer, bytes);
    this.matchers = modes.map(() => undefined);
    this.maxRetries = modes.length + SPARE_RETRIES;
    this.plainOutcomes = new Array<undefined>(rules.length).fill(undefined);
  }

  /** Returns false at the end of the text. A match that asks for more is joined to the next. */
  next(): boolean {
    this.start = this.matchStart = this.end;
    if (!this.keepsText) this.textStart = this.end;
    if (this.code && this.isCalled && !this.isFinished && this.enter(this.code)) return true;
    this.isUncertain = this.isNextUncertain;
    this.isNextUncertain = this.keepsText = false;
    if (this.end >= this.bytes.length) {
      if (!((!this.isFinished && this.matchAnchored()) || this.finish())) return false;
    } else while (!this.match() && this.asksForMore());
    this.isCalled = this.outcome.token.kind !== 'none';
    return true;
  }

  /** An offset of the text as it was given. What actions pushed into it has no extent there. */
  originalOffset(offset: number): number {
    return Math.max(offset, this.pushedEnd) - this.pushedCount;
  }

  /** Whether a grammar's action can change what the lexer does. */
  isAffectedBy(grammarCode: string): boolean {
    if (!this.code?.isAffectedBy(grammarCode)) return false;
    // It may read variables that no rule had to keep so far.
    this.plainOutcomes.fill(undefined);
    this.needsCode.length = 0;
    return true;
  }

  /** Runs a grammar's action between two tokens. */
  runGrammarCode(grammarCode: string): void {
    if (!this.code) return;
    this.setUp(this.code);
    this.between(this.code.runGrammarCode(grammarCode, this.matchUpTo(this.end)));
  }

  private setUp(code: CodeRunner): void {
    if (this.isSetUp) return;
    this.isSetUp = true;
    const evaluated = code.setUp(this.matchUpTo(this.end));
    if (!evaluated) return;
    this.isNextUncertain = !evaluated.isCertain && evaluated.state.top !== this.top;
    this.top = evaluated.state.top;
  }

  private between(evaluated: Evaluated | undefined): void {
    if (!evaluated?.isCertain) this.isNextUncertain = true;
    if (evaluated) this.end = this.adopt(evaluated);
  }

  /** Runs the code before the first rule. Returns whether that gives a token. */
  private enter(code: CodeRunner): boolean {
    this.setUp(code);
    if (!code.hasEntryCode) return false;
    this.frame = this.top;
    const evaluated = code.enter(this.matchUpTo(this.end));
    this.between(evaluated);
    if (!evaluated || evaluated.outcome.token.kind === 'none' || evaluated.outcome.aborts) return false;
    // Code that returns and changes nothing would do so for ever.
    const repeats = !evaluated.changesVariables && this.top === this.frame && this.end === this.start;
    if (repeats || ++this.retries > this.maxRetries) {
      this.isNextUncertain ||= evaluated.outcome.token.kind !== 'end';
      return false;
    }
    this.rule = this.compiled.lexer.defaultRule ?? NO_RULE;
    this.outcome = evaluated.outcome;
    this.isUncertain = this.isNextUncertain;
    this.isNextUncertain = false;
    return true;
  }

  private matchUpTo(end: number): Match {
    const { bytes, top, atLineStart } = this;
    return {
      bytes,
      start: Math.min(this.textStart, end),
      state: { end, pushed: '', top, atLineStart, more: false },
    };
  }

  /** Takes over the state that code has left. Returns where the next match starts. */
  private adopt({ state: { end, pushed, top, atLineStart } }: Evaluated): number {
    this.top = top;
    this.atLineStart = atLineStart;
    if (pushed && this.pushedCount > MAX_PUSHED) this.isUncertain = true;
    else if (pushed) {
      this.bytes = this.bytes.slice(0, end) + pushed + this.bytes.slice(end);
      this.matchers.fill(undefined);
      this.pushedCount += pushed.length;
      this.pushedEnd = Math.max(this.pushedEnd, end) + pushed.length;
    }
    return end;
  }

  private isEvaluated(rule: number): boolean {
    return (this.needsCode[rule] ??= this.code?.isNeeded(rule) ?? false);
  }

  private asksForMore(): boolean {
    return this.outcome.more === true && this.outcome.token.kind === 'none' && this.end < this.bytes.length;
  }

  /** Returns whether the rule's outcome was a plain one. */
  private match(): boolean {
    const { mode } = (this.frame = this.top);
    const from = (this.matchStart = this.end);
    this.matchedAtLineStart = this.atLineStart;
    if (this.anchored) {
      if (!this.matchAnchored()) this.take(this.compiled.lexer.defaultRule ?? NO_RULE, from, from + 1);
      return false;
    }
    const matcher = (this.matchers[mode] ??= new LongestMatch(this.automata[mode].dfa, this.bytes));
    const best = matcher.matchAt(from, this.atLineStart);
    const { end } = matcher;
    const outcome =
      best >= 0 &&
      end > this.furthest &&
      (this.plainOutcomes[best] ??= !this.isEvaluated(best) && plainOutcome(this.compiled.lexer.rules[best]));
    if (!outcome) {
      this.takeBest(best, from, end);
      return false;
    }
    // What `take` would do for nearly every token, and small enough to be inlined.
    this.rule = best;
    this.outcome = outcome;
    this.end = this.furthest = end;
    this.retries = 0;
    this.atLineStart = this.bytes.charCodeAt(end - 1) === 0x0a;
    return true;
  }

  private takeBest(best: number, from: number, bestEnd: number): void {
    const { rules, defaultRule = NO_RULE } = this.compiled.lexer;
    if (best >= 0 && !rules[best].mayDecline) {
      this.take(best, from, bestEnd);
      return;
    }
    const { matches } = this.automata[this.frame.mode];
    for (const { rule, end } of allMatches(matches, this.bytes, from, this.atLineStart)) {
      if (this.take(rule, from, end)) return;
    }
    // Only a byte outside the lexer's alphabet gets here.
    this.take(defaultRule, from, from + 1);
    this.isUncertain = true;
  }

  /** At the end of the text this finds the dedents that are still due. */
  private matchAnchored(): boolean {
    if (!this.anchored) return false;
    const { mode } = (this.frame = this.top);
    const rule = this.anchored.matchAt(this.automata[mode].dfa, this.end);
    if (this.anchored.isUncertain) this.isUncertain = true;
    if (rule === NO_RULE) return false;
    const { end } = this.anchored;
    // A match of nothing but lookahead counts as none.
    if (end > this.end && this.endOfHead(rule, this.compiled.lexer.rules[rule], this.end, end) === this.end)
      return false;
    return this.take(rule, this.end, end);
  }

  /** Runs a rule's action on a match. Returns false if it declines. */
  private take(index: number, from: number, matchEnd: number): boolean {
    const rule = this.compiled.lexer.rules[index];
    let end = rule.trailingContext ? this.endOfHead(index, rule, from, matchEnd) : matchEnd;
    this.rule = index;
    if (rule.approximation) this.isUncertain = true;
    // Flex notes this before the action, so text that the action gives back still counts.
    if (end > this.textStart) this.atLineStart = this.bytes.charCodeAt(end - 1) === 0x0a;
    end = this.act(index, end);
    const { outcome } = this;
    if (outcome.rejects && rule.mayDecline) return false;
    this.keepsText = outcome.more === true && outcome.token.kind !== 'none';

    if (typeof outcome.keep === 'number') {
      const kept = outcome.keep < 0 ? end + outcome.keep : this.textStart + outcome.keep;
      end = Math.max(this.textStart, Math.min(kept, this.bytes.length));
    }
    this.end = this.unlessStuck(end, matchEnd);
    return true;
  }

  /** Sets the outcome of a rule's action on the text up to `end`, and changes the mode. Returns where the code left the input. */
  private act(rule: number, end: number, isAtEnd = false): number {
    const { modes, rules } = this.compiled.lexer;
    const { outcomes, isCertain, stated } = rules[rule].action ?? EMPTY_ACTION;
    const fitting = stated && caseFor(stated, this.bytes.slice(this.start, end), modes[this.frame.mode].name);
    const isReadSurely = fitting ? fitting.isCertain : isCertain;
    const evaluated = this.isEvaluated(rule)
      ? this.code?.runAction(rule, this.matchUpTo(end), fitting)
      : undefined;
    this.changedVariables = evaluated?.changesVariables === true;
    if (evaluated)
      return this.followEvaluated(evaluated, fitting, fitting?.outcome ?? outcomes[0], isReadSurely);
    if (!isReadSurely) this.isUncertain = true;
    // A sample is the only input, so code that may go back to an outer file more likely stops.
    const ending = isAtEnd
      ? outcomes.find(({ token, aborts }) => token.kind === 'end' && !aborts)
      : undefined;
    this.outcome = fitting?.outcome ?? ending ?? outcomes[0];
    for (const change of this.outcome.modeChanges) this.changeMode(change);
    return end;
  }

  private followEvaluated(
    evaluated: Evaluated,
    fitting: StatedCase | undefined,
    read: Outcome,
    isReadSurely: boolean,
  ): number {
    const { outcome, state, isCertain } = evaluated;
    const { top } = this;
    const end = this.adopt(evaluated);
    // A token that cannot be worked out is still the guess that reading the action gave.
    const isGuessed =
      outcome.token.kind === 'unknown' && read.token.kind !== 'none' && read.token.kind !== 'end';
    const says = fitting?.says;
    this.outcome =
      says?.token || isGuessed ? { token: read.token, modeChanges: outcome.modeChanges } : outcome;
    if (state.more) this.outcome = { ...this.outcome, more: true };
    if (says?.modes) {
      this.top = top;
      for (const change of read.modeChanges) this.changeMode(change);
    }
    if (!isCertain && !(isReadSurely && (says !== undefined || isGuessed))) this.isUncertain = true;
    return end;
  }

  /** Where the real scanner would read the same text for ever, this one keeps the whole match. */
  private unlessStuck(end: number, matchEnd: number): number {
    if (end <= this.furthest) {
      if (++this.retries <= this.maxRetries) return end;
      this.maxRetries = Math.ceil(this.maxRetries / 2);
      this.isUncertain = true;
      end = Math.min(Math.max(matchEnd, this.furthest + 1), this.bytes.length);
    }
    this.retries = 0;
    return (this.furthest = end);
  }

  private endOfHead(index: number, { trailingContext }: Rule, from: number, end: number): number {
    if (!trailingContext) return end;
    const { cut, head } = trailingContext;
    if (cut.kind !== 'longest-head') return cut.kind === 'head-length' ? from + cut.length : end - cut.length;
    const { lexer, limits } = this.compiled;
    if (!this.heads.has(index)) this.heads.set(index, runToEnd(compilePattern(lexer, head, limits)));
    const matches = this.heads.get(index)?.matches;
    const [longest, shorter] = matches ? allMatches(matches, this.bytes, from, false, end) : [];
    // RE/flex does not always take the longest of several.
    if (!matches || (shorter && this.anchored)) this.isUncertain = true;
    return longest?.end ?? from;
  }

  private changeMode(change: ModeChange): void {
    const { top } = this;
    if (change.kind === 'pop') {
      if (top.below) this.top = top.below;
      else this.isUncertain = true;
      return;
    }
    const { target } = change;
    const mode = target.kind === 'name' ? this.compiled.lexer.modesByName?.get(target.name) : undefined;
    if (mode === undefined && target.kind !== 'current') this.isUncertain = true;
    this.top = { mode: mode ?? top.mode, popOn: NO_RULE, below: change.kind === 'push' ? top : top.below };
  }

  /** Runs the rule for the end of the input, and again for as long as it changes the mode, a variable or the text. */
  private finish(): boolean {
    const { modes } = this.compiled.lexer;
    const { endRule } = modes[this.top.mode];
    if (this.isFinished || endRule === undefined) return false;
    this.frame = this.top;
    this.rule = endRule;
    this.end = this.act(endRule, this.end, true);
    const { token, aborts } = this.outcome;
    const hasMoved =
      this.top.mode !== this.frame.mode ||
      this.top.below !== this.frame.below ||
      this.end < this.bytes.length;
    const goesOn = hasMoved || (this.changedVariables && !this.isUncertain);
    this.isFinished =
      !goesOn || token.kind === 'end' || aborts === true || ++this.retries > modes.length + SPARE_RETRIES;
    // A token that would now come for ever is listed once.
    const ending = JSON.stringify([endRule, token]);
    const repeats = !goesOn && ending === this.lastEnding;
    this.lastEnding = hasMoved ? undefined : ending;
    return !repeats;
  }
}

function plainOutcome({
  action = EMPTY_ACTION,
  mayDecline,
  trailingContext,
  approximation,
}: Rule): Outcome | false {
  const [outcome] = action.outcomes;
  const movesScanner = outcome.modeChanges.length > 0 || outcome.more || outcome.keep !== undefined;
  return action.isCertain && !movesScanner && !mayDecline && !trailingContext && !approximation && outcome;
}
