import { codeRunner } from '../../code/evaluation/runner';
import { colourOf } from '../../emit/textmate/scope-choice';
import type { Scopes } from '../../emit/textmate/scopes';
import { inputBytes, TextOffsets } from '../../lexer/charset/utf8';
import type { CompiledLexer } from '../../lexer/compile';
import type { CodeRunner, CodeContext, TrialRunner } from '../../lexer/program';
import { LongestMatch } from '../../lexer/run/longest-match';
import { Scanner } from '../../lexer/run/scanner';
import type { Span } from '../../text/span';
import { STEPS_PER_SLICE, type Task } from '../../text/task';
import type { RunnableLexer } from '../analysis';
import { actionScanner } from '../tokens';
import type { ScopedRun } from './engine';
import { frameOf, matchOf } from './follow/trials';

/** A token of the lexer, with the scope that its text should have. */
export interface ExpectedToken extends Span {
  readonly mode: number;
  /** A rule of the model. */
  readonly rule: number;
  readonly scope: string;
  /** The scopes that roles put in its place. */
  readonly refinements?: ReadonlySet<string>;
  /** The grammar colours it in pieces, which need only have its colour. */
  readonly isPieced?: boolean;
}

export interface Disagreement extends Span {
  readonly token: ExpectedToken;
  /** The innermost scope that the engine gave. */
  readonly found: string;
}

/** Runs the written lexer, with its code evaluated, and gives each token the scope that it should have. */
export class ExpectedTokens {
  private readonly runner: TrialRunner | undefined;
  /** The written lexer, starting in the model's first mode. */
  private readonly compiled: CompiledLexer;
  /** The rules that are guessed to read on, in code that cannot be evaluated. */
  private readonly unseenReaders: ReadonlySet<number>;

  constructor(
    private readonly written: RunnableLexer,
    private readonly scopes: Scopes,
    codeContext: CodeContext | undefined,
  ) {
    const { lexer } = written.compiled;
    const { readers, readingOn } = scopes.model;
    this.compiled = { ...written.compiled, lexer: { ...lexer, startMode: scopes.model.lexer.startMode } };
    const openers = Array.from(readers.values(), ({ opener }) => opener.rule);
    this.unseenReaders = new Set(openers.filter((rule) => readingOn.has(rule)));
    this.runner = codeRunner(lexer, codeContext);
    this.runner?.setUp(matchOf(frameOf(lexer.startMode), '', '', false));
  }

  /** The steps that evaluating code has taken. */
  get stepsTaken(): number {
    return this.runner?.stepsTaken ?? 0;
  }

  /**
   * Includes the tokens without text. They stop early where the lexer's code gives up on the text, or cannot be seen.
   * All texts share the code's variables, so one must be finished before the next.
   */
  *of(text: string): Task<ExpectedToken[]> {
    const restore = this.runner?.save();
    const tokens: ExpectedToken[] = [];
    if (this.written.compiled.lexer.readsBytes) yield* this.addWithActions(text, tokens);
    else this.addPlain(text, tokens);
    restore?.();
    return tokens;
  }

  private addPlain(text: string, tokens: ExpectedToken[]): void {
    const scanner = new Scanner(this.compiled.lexer, this.written.dfas, text);
    const matchAt = this.matcher(text);
    while (scanner.next()) {
      const { start, end, frame } = scanner;
      const rule = matchAt(frame.mode, scanner.rule, start, false)?.rule ?? scanner.rule;
      tokens.push(this.token({ start, end, mode: frame.mode, rule }, this.scopes.of(frame.mode, rule).name));
    }
  }

  private *addWithActions(text: string, tokens: ExpectedToken[]): Task<void> {
    const { scopes, runner, compiled } = this;
    const { lexer } = compiled;
    const bytes = inputBytes(lexer, text);
    const offsets = lexer.readsLatin1 ? undefined : new TextOffsets(bytes);
    const scanner = actionScanner(compiled, bytes, runner && onPartialText(runner));
    const matchAt = this.matcher(bytes);
    let stepsAtPause = this.stepsTaken;
    for (let to = 0; to < bytes.length && scanner.next();) {
      if (this.stepsTaken - stepsAtPause > STEPS_PER_SLICE) {
        stepsAtPause = this.stepsTaken;
        yield;
      }
      const { frame, outcome, isUncertain } = scanner;
      const [from, matchStart] = [to, scanner.originalOffset(scanner.matchStart)];
      to = Math.max(from, scanner.originalOffset(scanner.end));
      const match = matchAt(frame.mode, scanner.rule, matchStart, scanner.matchedAtLineStart);
      const rule = match?.rule ?? scanner.rule;
      const readsOn = match !== undefined && to > match.end;
      if (readsOn && outcome.token.kind === 'end' && to < bytes.length) return;
      if (!readsOn && this.unseenReaders.has(rule)) return;
      const isWhole = match && !lexer.rules[scanner.rule].trailingContext;
      const matched = bytes.slice(matchStart, isWhole ? match.end : to);
      const [start, end] = [from, to].map((at) => offsets?.at(at) ?? at);
      const returned = isUncertain ? undefined : outcome.token;
      const scope = scopes.ofToken(frame.mode, rule, text.codePointAt(start), matched, returned);
      tokens.push(
        this.token({ start, end, mode: frame.mode, rule, isPieced: readsOn || from < matchStart }, scope),
      );
    }
  }

  private token(
    { start, end, mode, rule, isPieced }: Omit<ExpectedToken, 'scope'>,
    scope: string,
  ): ExpectedToken {
    return { start, end, mode, rule, isPieced, scope, refinements: this.scopes.refinements.get(scope) };
  }

  /** Finds which part of a written rule has a match in the model, and where that match ends. */
  private matcher(text: string) {
    const { dfas, ruleOrigins } = this.scopes.model;
    const matchers: LongestMatch[] = [];
    return (mode: number, written: number, start: number, atLineStart: boolean) => {
      if (start >= text.length) return undefined;
      const matcher = (matchers[mode] ??= new LongestMatch(dfas[mode], text));
      const rule = matcher.matchAt(start, atLineStart);
      return ruleOrigins[rule] === written ? { rule, end: matcher.end } : undefined;
    };
  }
}

/** An editor's text may stop inside a comment, where code that waits for `EOF` would never end. The start is the model's. */
function onPartialText(runner: CodeRunner): CodeRunner {
  return {
    hasEntryCode: runner.hasEntryCode,
    isNeeded: (rule) => runner.isNeeded(rule),
    setUp: () => undefined,
    enter: (match) => runner.enter({ ...match, isPartial: true }),
    runAction: (rule, match, stated) => runner.runAction(rule, { ...match, isPartial: true }, stated),
    isAffectedBy: () => false,
    runGrammarCode: () => undefined,
  };
}

/** Whether a reader of the text can see it. */
export function isVisible(text: string, { start, end, token, found }: Disagreement): boolean {
  return colourOf(found) !== colourOf(token.scope) && text.slice(start, end).trim() !== '';
}

/** Line ends are left out: they are not drawn, and the engine does not always report their scope. */
export function disagreements(
  text: string,
  tokens: readonly ExpectedToken[],
  runs: readonly ScopedRun[],
): Disagreement[] {
  const found: Disagreement[] = [];
  let index = 0;
  for (const token of tokens) {
    for (let start = token.start; start < token.end;) {
      while (runs[index].end <= start) index++;
      const next = Math.min(runs[index].end, token.end);
      const end = text[next - 1] === '\n' ? next - 1 : next;
      const scope = runs[index].scopes.at(-1) ?? '';
      const agrees = token.isPieced ? colourOf(scope) === colourOf(token.scope) : scope === token.scope;
      if (start < end && !agrees && !token.refinements?.has(scope))
        found.push({ start, end, token, found: scope });
      start = next;
    }
  }
  return found;
}
