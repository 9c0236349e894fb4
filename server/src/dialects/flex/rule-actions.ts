import { actionAnalyzer, type ActionAnalyzer, type LexerCode } from '../../code/actions/analyzer';
import { matchesInCode, namesFound } from '../../code/bare-code';
import { EMPTY_ACTION, type Action, type OtherCode } from '../../lexer/action';
import type { LexerSource } from '../../lexer/source';
import { Budget } from '../../text/budget';
import type { Report } from '../../text/diagnostic';
import { textOf, type Span } from '../../text/span';
import { runToEnd, type Task } from '../../text/task';
import { statedActions } from './action-comments';
import { BEGINS_MEMBER, BEGINS_SUM, modeArguments, numbersModes } from './mode-arguments';
import { givenValues, sourceOf } from './source';
import type { FlexSyntax } from './syntax';

/** Analyzing this much code takes a few milliseconds the first time. */
const CHARACTERS_PER_PAUSE = 1500;
const CHARACTERS_PER_ACTION = 30;

function definesReject(code: string): boolean {
  const define = code.includes('REJECT') ? code.search(/#[ \t]*define\b/) : -1;
  return define >= 0 && code.includes('REJECT', define);
}

/**
 * The actions of one file, each analyzed when it is first asked for. Analyzing them all takes as long as
 * building the automata, and a check of the lexer alone needs few.
 */
export class RuleActions {
  private analyzer: ActionAnalyzer | undefined;
  private other: OtherCode | undefined;
  private readonly written: (Action | undefined)[] = [];
  private readonly resolved: (Action | undefined)[] = [];
  private readonly stated: ReadonlyMap<number, (action: Action) => Action>;
  /** For each rule, the one whose action it runs. */
  private readonly owners: number[];
  private readonly rejectsIndirectly: boolean;
  private readonly givenValues: ReadonlyMap<string, string>;
  private texts: LexerSource | undefined;

  constructor(
    private readonly code: LexerCode,
    private readonly syntax: FlexSyntax,
    report: Report,
  ) {
    this.owners = [...syntax.rules.keys()];
    for (let rule = syntax.rules.length - 2; rule >= 0; rule--)
      if (syntax.rules[rule].sharesAction) this.owners[rule] = this.owners[rule + 1];
    const reportUnlessGaps = syntax.hasGaps ? () => undefined : report;
    this.stated = statedActions(code.text, syntax.rules, code.modeNames, reportUnlessGaps);
    this.givenValues = givenValues(code.text, reportUnlessGaps);
    this.rejectsIndirectly =
      syntax.code.some((span) => textOf(this.code.text, span).includes('REJECT')) ||
      syntax.rules.some(({ action }) => definesReject(textOf(this.code.text, action)));
  }

  /** The action that a rule runs, with `|` followed and annotations applied. */
  of(rule: number): Action {
    if (this.resolved[rule]) return this.resolved[rule];
    const owner = this.owners[rule];
    let action = this.asWritten(owner);
    for (let sharer = owner; sharer >= rule; sharer--) {
      action = this.resolved[sharer] ??= this.stated.get(sharer)?.(action) ?? action;
    }
    return action;
  }

  source(): LexerSource {
    return (this.texts ??= sourceOf(this.syntax, this.owners, this.givenValues));
  }

  mayReject(rule: number): boolean {
    const owner = this.owners[rule];
    const { namesReject, action } = this.syntax.rules[owner];
    if (namesReject) return true;
    if (!this.rejectsIndirectly && !textOf(this.code.text, action).includes('REJECT')) return false;
    return this.asWritten(owner).outcomes.some(({ rejects }) => rejects);
  }

  /** The first rule whose action passes a test, or -1. It analyzes no action after that one. */
  *find(test: (action: Action) => boolean): Task<number> {
    const pace = new Budget({ stepsPerPause: CHARACTERS_PER_PAUSE });
    const { rules } = this.syntax;
    const analyzer = this.analyzer ?? (yield* actionAnalyzer(this.code));
    // Another task may have made one meanwhile, which then holds what its actions mention.
    this.analyzer ??= analyzer;
    for (let rule = 0; rule < rules.length; rule++) {
      const { start, end } = rules[this.owners[rule]].action;
      if (!this.resolved[rule] && pace.isDueAfter(CHARACTERS_PER_ACTION + end - start)) yield;
      if (test(this.of(rule))) return rule;
    }
    return -1;
  }

  /** Analyzes all the code with pauses, so that later questions about it do not block. */
  *readAll(): Task<OtherCode> {
    if (this.other) return this.other;
    yield* this.find(() => false);
    const analyzed = yield* this.readyAnalyzer().otherCode();
    // What the code plainly returns may still reach the parser, whatever a comment says.
    const overruled = [...this.stated.keys()]
      .flatMap((rule) => this.asWritten(rule).outcomes.map(({ token }) => token))
      .filter(({ kind }) => kind === 'name' || kind === 'character');
    return (this.other ??= { ...analyzed, tokens: [...analyzed.tokens, ...overruled] });
  }

  otherCode(): OtherCode {
    return this.other ?? runToEnd(this.readAll());
  }

  /** Whether the code has a name, without analyzing it. */
  mentions(name: string): boolean {
    return this.hasMatch(new RegExp(`\\b${name}\\b`));
  }

  /** Whether an action plainly switches to a start condition that a member holds, without analyzing the code. */
  beginsSavedMode(): boolean {
    const { text, actions } = this.code;
    // A comment may overrule the code, and a directive may leave it out.
    const isPlain = (action: Span) => !textOf(text, action).includes('#');
    return (
      this.stated.size === 0 &&
      BEGINS_MEMBER.test(text) &&
      actions.some((action) => matchesInCode(BEGINS_MEMBER, text, action) && isPlain(action))
    );
  }

  /** Whether code reaches a start condition by arithmetic, which may lead to any. */
  addsToModes(): boolean {
    return this.hasMatch(BEGINS_SUM);
  }

  /**
   * The start conditions that the code names, without analyzing it. Undefined if it may mean others too: macros can
   * paste names, comments can state them, and numbers can stand for them.
   */
  *namedModes(): Task<ReadonlySet<string> | undefined> {
    const { text, modeNames, otherCode, actions } = this.code;
    if (this.stated.size > 0) return undefined;
    const named = yield* namesFound(modeNames, text, [...otherCode, ...actions]);
    if ([...modeNames].every((name) => name === 'INITIAL' || named.has(name))) return named;
    const given = modeArguments(text);
    // A variable or a parameter may hold a number.
    const isVariable = (argument: string) => /^[A-Za-z_]\w*$/.test(argument) && !modeNames.has(argument);
    return numbersModes(text, given) || given.some(isVariable) || this.hasMatch(/##/) ? undefined : named;
  }

  private hasMatch(pattern: RegExp): boolean {
    const { text, otherCode, actions } = this.code;
    return (
      pattern.test(text) && [...otherCode, ...actions].some((piece) => matchesInCode(pattern, text, piece))
    );
  }

  private readyAnalyzer(): ActionAnalyzer {
    return (this.analyzer ??= runToEnd(actionAnalyzer(this.code)));
  }

  private asWritten(rule: number): Action {
    const { action, sharesAction } = this.syntax.rules[rule];
    if (sharesAction) return EMPTY_ACTION;
    return (this.written[rule] ??= this.readyAnalyzer().analyze(action));
  }
}
