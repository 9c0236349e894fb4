import { runToEnd } from '../../text/task';
import { caseFor, EMPTY_ACTION, type Action, type ModeChange, type Outcome } from '../action';
import { compilePattern, type CompiledLexer, type ModeAutomata } from '../compile';
import { NO_RULE, type Rule } from '../lexer';
import { allMatches } from './all-matches';
import { AnchoredMatch } from './anchored-match';
import { LongestMatch } from './longest-match';
import type { Frame } from './scanner';

/** How often the scanner may come back to one offset before it counts as stuck, beyond once a mode. */
const SPARE_RETRIES = 1000;

/**
 * Steps through the tokens of a byte string as a lexer with actions does. It follows each action's
 * first outcome. After `next`, the fields describe the token, which may be empty.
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

  private top: Frame;
  private atLineStart = true;
  private isFinished = false;
  private furthest = 0;
  private retries = 0;
  private readonly matchers: (LongestMatch | undefined)[];
  private readonly anchored: AnchoredMatch | undefined;
  /** By rule: the outcome, if all that it surely does is to give a token or none. Filled as rules match. */
  private readonly plainOutcomes: (Outcome | false | undefined)[];
  private readonly heads = new Map<number, ModeAutomata | undefined>();

  /** `automata` has those of each mode. */
  constructor(
    private readonly compiled: CompiledLexer,
    private readonly automata: readonly ModeAutomata[],
    private readonly bytes: string,
  ) {
    const { modes, rules, startMode } = compiled.lexer;
    this.frame = this.top = { mode: startMode, popOn: NO_RULE, below: undefined };
    this.anchored = compiled.lexer.anchors && new AnchoredMatch(compiled.lexer, bytes);
    this.matchers = modes.map(() => undefined);
    this.plainOutcomes = new Array<undefined>(rules.length).fill(undefined);
  }

  /** Returns false at the end of the text. A match that asks for more is joined to the next. */
  next(): boolean {
    this.start = this.matchStart = this.end;
    this.isUncertain = false;
    if (this.end >= this.bytes.length) return (!this.isFinished && this.matchAnchored()) || this.finish();
    while (!this.match() && this.asksForMore());
    return true;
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
      (this.plainOutcomes[best] ??= plainOutcome(this.compiled.lexer.rules[best]));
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
    const outcome = this.follow(rule.action ?? EMPTY_ACTION, end);
    this.rule = index;
    if (rule.approximation) this.isUncertain = true;
    // Flex notes this before the action, so text that the action gives back still counts.
    if (end > this.start) this.atLineStart = this.bytes.charCodeAt(end - 1) === 0x0a;
    for (const change of outcome.modeChanges) this.changeMode(change);
    if (outcome.rejects && rule.mayDecline) return false;

    if (typeof outcome.keep === 'number') {
      const kept = outcome.keep < 0 ? end + outcome.keep : this.start + outcome.keep;
      end = Math.max(this.start, Math.min(kept, this.bytes.length));
    }
    this.end = this.unlessStuck(end, matchEnd);
    return true;
  }

  /** Sets the outcome of an action on the text up to `end`. */
  private follow({ outcomes, isCertain, stated }: Action, end: number): Outcome {
    const { modes } = this.compiled.lexer;
    const fitting = stated && caseFor(stated, this.bytes.slice(this.start, end), modes[this.frame.mode].name);
    if (!(fitting ? fitting.isCertain : isCertain)) this.isUncertain = true;
    return (this.outcome = fitting ? fitting.outcome : outcomes[0]);
  }

  /** Where the real scanner would read the same text for ever, this one keeps the whole match. */
  private unlessStuck(end: number, matchEnd: number): number {
    if (end <= this.furthest) {
      if (++this.retries <= this.automata.length + SPARE_RETRIES) return end;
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

  /** Runs the rule for the end of the input, and again for as long as it only changes the mode. */
  private finish(): boolean {
    const { modes, rules } = this.compiled.lexer;
    const { endRule } = modes[this.top.mode];
    if (this.isFinished || endRule === undefined) return false;
    this.frame = this.top;
    this.rule = endRule;
    this.follow(rules[endRule].action ?? EMPTY_ACTION, this.end);
    for (const change of this.outcome.modeChanges) this.changeMode(change);
    const hasMoved = this.top.mode !== this.frame.mode || this.top.below !== this.frame.below;
    this.isFinished =
      !hasMoved || this.outcome.token.kind === 'end' || ++this.retries > modes.length + SPARE_RETRIES;
    return true;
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
