import { actionAnalyzer, type ActionAnalyzer, type LexerCode } from '../../code/actions/analyzer';
import { bareCode } from '../../code/bare-code';
import { NAME } from '../../code/tokenizer';
import { EMPTY_ACTION, type Action, type OtherCode } from '../../lexer/action';
import type { LexerSource } from '../../lexer/source';
import type { Report } from '../../text/diagnostic';
import { textOf } from '../../text/span';
import { runToEnd, type Task } from '../../text/task';
import { statedActions } from './action-comments';
import { givenValues, sourceOf } from './source';
import type { FlexSyntax } from './syntax';

const WORDS = new RegExp(`##|\\b${NAME.source}`, 'g');
const ACTIONS_PER_SLICE = 25;

function definesReject(code: string): boolean {
  const define = code.search(/#[ \t]*define\b/);
  return define >= 0 && code.includes('REJECT', define);
}

/**
 * The actions of one file, each analyzed when it is first asked for. Analyzing them all takes as long as
 * building the automata, and a check of the lexer alone needs few.
 */
export class RuleActions {
  private analyzer: ActionAnalyzer | undefined;
  private words: ReadonlySet<string> | undefined;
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

  /** Analyzes every action with pauses, so that later questions about the actions do not block. */
  *readAll(): Task<void> {
    for (const rule of this.syntax.rules.keys()) {
      this.asWritten(rule);
      if ((rule + 1) % ACTIONS_PER_SLICE === 0) yield;
    }
  }

  otherCode(): OtherCode {
    if (this.other) return this.other;
    runToEnd(this.readAll());
    const analyzed = (this.analyzer ??= actionAnalyzer(this.code)).otherCode();
    // What the code plainly returns may still reach the parser, whatever a comment says.
    const overruled = [...this.stated.keys()]
      .flatMap((rule) => this.asWritten(rule).outcomes.map(({ token }) => token))
      .filter(({ kind }) => kind === 'name' || kind === 'character');
    return (this.other = { ...analyzed, tokens: [...analyzed.tokens, ...overruled] });
  }

  /** Every identifier in the code, without analyzing it. */
  plainWords(): ReadonlySet<string> {
    const { text, otherCode, actions } = this.code;
    return (this.words ??= new Set(
      [...otherCode, ...actions].flatMap((span) => bareCode(text, span).match(WORDS) ?? []),
    ));
  }

  /** Whether the code may name more than its `plainWords`: macros can paste names, and comments can state them. */
  get hidesNames(): boolean {
    return this.stated.size > 0 || this.plainWords().has('##');
  }

  private asWritten(rule: number): Action {
    const { action, sharesAction } = this.syntax.rules[rule];
    if (sharesAction) return EMPTY_ACTION;
    return (this.written[rule] ??= (this.analyzer ??= actionAnalyzer(this.code)).analyze(action));
  }
}
