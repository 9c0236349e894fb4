import type { LexerAnalysis } from '../../analysis/analysis';
import type { Pair } from '../../analysis/pair/pair';
import { withKeywords } from '../../analysis/parse/keyword-lookup';
import { layoutKinds } from '../../analysis/parse/lexer-tokens';
import { codeContextOf } from '../../analysis/pair/code-context';
import type { SampleTokens } from '../../analysis/parse/sample-tokens';
import { lexedTokens, type MatchOrigin } from '../../analysis/tokens';
import { IntList } from '../../collections/int-list';
import { lastAtOrBefore } from '../../collections/last-at-or-before';
import type { Grammar } from '../../grammar/grammar';
import { isTimeToPause } from '../../grammar/run/pace';
import { INCOMPLETE, INVALID, NO_RULE } from '../../lexer/lexer';
import type { Frame } from '../../lexer/run/scanner';
import type { Span } from '../../text/span';
import type { Task } from '../../text/task';
import { colourOf } from './colours';
import type { PaintedToken, RuleRef } from './views';

const SKIPPED = 1;
const UNCERTAIN = 2;
const AT_LINE_START = 4;

/** Every token of a sample, skipped ones too, stored by column. */
export class TokenList {
  faultyCount = 0;
  uncertainCount = 0;
  private readonly starts = new IntList();
  private readonly ends = new IntList();
  private readonly rules = new IntList();
  private readonly flags = new IntList();
  private readonly matchStarts = new IntList();
  private readonly kinds: string[] = [];
  private readonly frames: Frame[] = [];
  /** The tokens that are not skipped. */
  private readonly kept = new IntList();

  /** `unlisted` counts the tokens that the parser got before the list's first. */
  private constructor(
    private readonly parsed: SampleTokens | undefined,
    private readonly unlisted = 0,
  ) {}

  /** `parsed` is what a parser made of the same tokens. */
  static *lex(lexer: LexerAnalysis, text: string, parsed?: SampleTokens, pair?: Pair): Task<TokenList> {
    const list = new TokenList(parsed, parsed?.sent.first);
    const layout = pair && layoutKinds(pair);
    const lexed = parsed?.fed ?? lexedTokens(lexer, text, pair && codeContextOf(pair));
    for (const token of withKeywords(pair, lexed ?? [], text)) {
      const isSkipped = token.isSkipped || layout?.has(token.kind);
      const flags =
        (isSkipped ? SKIPPED : 0) |
        (token.isUncertain ? UNCERTAIN : 0) |
        (token.atLineStart ? AT_LINE_START : 0);
      list.add(token.kind, token.start, token.end, token.rule, flags);
      list.frames.push(token.frame);
      list.matchStarts.push(token.matchStart);
      if (isTimeToPause(list.length)) yield;
    }
    return list;
  }

  /** From the default scanner or a trace. */
  static *listTerminals({ symbols }: Grammar, parsed: SampleTokens): Task<TokenList> {
    const list = new TokenList(parsed);
    for (let at = 0; at < parsed.terminals.length; at++) {
      const terminal = parsed.terminals[at];
      const kind = terminal < 0 ? 'invalid' : symbols[terminal].name;
      list.add(kind, parsed.starts[at], parsed.ends[at], terminal < 0 ? INVALID : NO_RULE, 0);
      if (isTimeToPause(at)) yield;
    }
    return list;
  }

  get length(): number {
    return this.starts.length;
  }

  rowCount(hidesSkipped: boolean): number {
    return hidesSkipped ? this.kept.length : this.length;
  }

  tokenOfRow(row: number, hidesSkipped: boolean): number | undefined {
    if (row < 0 || row >= this.rowCount(hidesSkipped)) return undefined;
    return hidesSkipped ? this.kept.values[row] : row;
  }

  rowOf(token: number, hidesSkipped: boolean): number | undefined {
    if (!hidesSkipped) return token;
    return this.isSkipped(token) ? undefined : lastAtOrBefore(this.kept.values, token, this.kept.length);
  }

  /** A caret between a word and a space means the word. */
  atCaret(offset: number): number | undefined {
    const token = lastAtOrBefore(this.starts.values, offset, this.length);
    if (token < 0 || this.ends.values[token] < offset) return undefined;
    const followsKept = token > 0 && this.ends.values[token - 1] === offset && !this.isSkipped(token - 1);
    return this.isSkipped(token) && followsKept ? token - 1 : token;
  }

  *within({ start, end }: Span): Iterable<number> {
    const first = Math.max(0, lastAtOrBefore(this.starts.values, start, this.length));
    for (let token = first; token < this.length && this.starts.values[token] < end; token++) yield token;
  }

  painted(token: number): PaintedToken {
    const kind = this.kinds[token];
    const [start, end] = [this.starts.values[token], this.ends.values[token]];
    return {
      kind,
      start,
      end,
      colour: colourOf(kind),
      isSkipped: this.isSkipped(token),
      flaw: this.flawOf(token),
    };
  }

  /** Negative when no rule matched. */
  rule(token: number): number {
    return this.rules.values[token];
  }

  ruleRef(token: number): RuleRef | undefined {
    const index = this.rule(token);
    return index < 0 ? undefined : { side: 'lexer', index };
  }

  /** Only a lexer's tokens have one. */
  origin(token: number): MatchOrigin | undefined {
    const atLineStart = (this.flags.values[token] & AT_LINE_START) !== 0;
    const frame = this.frames.at(token);
    return (
      frame && { frame, rule: this.rule(token), matchStart: this.matchStarts.values[token], atLineStart }
    );
  }

  /** Its place among the tokens that the parser saw. */
  positionOf(token: number): number | undefined {
    const row = this.rowOf(token, true);
    const position = row === undefined ? undefined : row + this.unlisted;
    return position !== undefined && this.parsed?.starts[position] === this.starts.values[token]
      ? position
      : undefined;
  }

  /** The token that the parser saw at a position, unless the driver sent it. */
  atPosition(position: number): number | undefined {
    return this.tokenOfRow(position - this.unlisted, true);
  }

  private isSkipped(token: number): boolean {
    return (this.flags.values[token] & SKIPPED) !== 0;
  }

  private flawOf(token: number): PaintedToken['flaw'] {
    if (this.rule(token) === INVALID) return 'invalid';
    if (this.rule(token) === INCOMPLETE) return 'incomplete';
    if (this.flags.values[token] & UNCERTAIN) return 'uncertain';
    const position = this.positionOf(token);
    return position !== undefined && this.parsed && this.parsed.terminals[position] < 0
      ? 'unknown'
      : undefined;
  }

  private add(kind: string, start: number, end: number, rule: number, flags: number): void {
    if (!(flags & SKIPPED)) this.kept.push(this.length);
    if (flags & UNCERTAIN) this.uncertainCount++;
    if (rule === INVALID || rule === INCOMPLETE) this.faultyCount++;
    this.kinds.push(kind);
    this.starts.push(start);
    this.ends.push(end);
    this.rules.push(rule);
    this.flags.push(flags);
  }
}
