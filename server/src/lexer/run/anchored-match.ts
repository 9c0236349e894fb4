import { remembered } from '../../collections/memo';
import { anchorClassesOf, ANCHORS, type Anchor } from '../anchors';
import { decodeChar } from '../charset/utf8';
import { DEAD, START, type TokenDfa } from '../dfa/dfa';
import { NO_RULE, type Lexer } from '../lexer';

const MAX_ANCHORS_AT_ONE_OFFSET = 5;

/**
 * Finds matches in a byte string for a lexer with anchors, and keeps its indent stops. A rule that
 * passed an anchor wins over one of the same length that did not, whatever their order.
 */
export class AnchoredMatch {
  /** Where the last match ends. */
  end = 0;
  /** A word anchor was tested beside a byte outside ASCII, where RE/flex does not always follow Unicode. */
  isUncertain = false;
  private rule = NO_RULE;
  private start = 0;
  private atLineStart = false;
  /** The indent of this match, once an indent anchor has asked for it. */
  private column: number | undefined;
  private stops: number[] = [];
  /** Dedents that were found and not yet matched. */
  private dedents = 0;
  private mayBeEmpty = false;
  private readonly anchorClasses = new Map<TokenDfa, readonly number[]>();

  constructor(
    private readonly lexer: Lexer,
    private readonly bytes: string,
  ) {}

  /** Returns the rule or `NO_RULE`, and sets `end`. Only a dedent can be empty. */
  matchAt(dfa: TokenDfa, start: number): number {
    this.start = start;
    this.atLineStart = start === 0 || this.bytes[start - 1] === '\n';
    this.column = undefined;
    this.mayBeEmpty = this.isUncertain = false;
    this.walk(dfa);
    if (!this.lexer.rules[this.rule]?.isIgnored) this.moveStops();
    if (this.dedents > 0 && !this.column && this.atLineStart) {
      // At the margin there is no white space to match, so every level is a dedent of its own.
      this.dedents += this.stops.length;
      this.stops = [];
      this.atLineStart = false;
      this.walk(dfa);
    }
    if (this.dedents > 0) this.dedents--;
    return this.end > start || this.mayBeEmpty ? this.rule : NO_RULE;
  }

  private walk(dfa: TokenDfa): void {
    const { classes, transitions } = dfa;
    const step = (state: number, at: number) =>
      at < this.bytes.length
        ? transitions[state * classes.count + classes.classOf(this.bytes.charCodeAt(at))]
        : DEAD;
    this.rule = NO_RULE;
    this.end = this.start;
    // Where to go on if the way through an anchor comes to nothing.
    let other: { state: number; at: number } | undefined;
    for (let state = START, at = this.start; ; at++) {
      const passed = this.passAnchors(dfa, state, at, other === undefined);
      if (passed !== state && !other && !this.mayBeEmpty) other = { state: step(state, at), at };
      state = step(passed, at);
      if (state === DEAD && other) [{ state, at }, other] = [other, undefined];
      if (state === DEAD) return;
    }
  }

  private passAnchors(dfa: TokenDfa, state: number, at: number, mayIndent: boolean): number {
    const anchorClasses = this.classesOf(dfa);
    for (let count = 0; ; count++) {
      const winner = dfa.winners[state];
      if (winner !== NO_RULE && winner !== this.lexer.defaultRule) [this.rule, this.end] = [winner, at];
      const row = state * dfa.classes.count;
      let taken: number | undefined;
      for (let anchor = 0; anchor < ANCHORS.length; anchor++) {
        const [name] = ANCHORS[anchor];
        // Undoing overrides the indent or dedent that was just found.
        const isOpen = taken === undefined || (name === 'undo-indent' && !this.mayBeEmpty);
        if (!isOpen || dfa.transitions[row + anchorClasses[anchor]] === DEAD) continue;
        if (this.holds(name, at, mayIndent)) taken = anchorClasses[anchor];
      }
      if (taken === undefined || count === MAX_ANCHORS_AT_ONE_OFFSET) return state;
      state = dfa.transitions[row + taken];
    }
  }

  private classesOf(dfa: TokenDfa): readonly number[] {
    return remembered(this.anchorClasses, dfa, () => anchorClassesOf(dfa.classes));
  }

  private holds(anchor: Anchor, at: number, mayIndent: boolean): boolean {
    const { bytes } = this;
    const margin = this.stops.at(-1) ?? 0;
    switch (anchor) {
      case 'dedent':
        if (this.dedents > 0) return (this.mayBeEmpty = true);
        return mayIndent && this.atLineStart && this.measure(at) < margin;
      case 'indent':
        return mayIndent && this.atLineStart && this.measure(at) > margin;
      case 'undo-indent': {
        const wasMeasured = this.column !== undefined;
        this.column = undefined;
        this.dedents = 0;
        return wasMeasured;
      }
      case 'input-end':
        return at === bytes.length;
      case 'input-start':
        return this.start === 0;
      case 'line-end':
        return at === bytes.length || bytes[at] === '\n' || bytes.startsWith('\r\n', at);
      case 'line-start':
        return this.atLineStart;
      default:
        return this.holdsOfWords(anchor, anchor.endsWith('-at-start') ? this.start : at);
    }
  }

  private holdsOfWords(anchor: Anchor, at: number): boolean {
    if (this.bytes.charCodeAt(at - 1) >= 0x80 || this.bytes.charCodeAt(at) >= 0x80) this.isUncertain = true;
    let previous = at - 1;
    while (previous > 0 && (this.bytes.charCodeAt(previous) & 0xc0) === 0x80) previous--;
    const before = !(this.bytes.charCodeAt(at - 1) >= 0xc0) && this.isWordAt(previous);
    const after = this.isWordAt(at);
    if (anchor.startsWith('word-end')) return before && !after;
    if (anchor.startsWith('word-begin')) return !before && after;
    return (before !== after) === anchor.startsWith('boundary');
  }

  private isWordAt(at: number): boolean {
    const lead = this.bytes.charCodeAt(at);
    if (!(lead >= 0xc0)) return /\w/.test(this.bytes.charAt(at));
    const encoded = this.bytes.slice(at, at + (lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4));
    const char = decodeChar(Array.from(encoded, (byte) => byte.charCodeAt(0))) ?? 0;
    return /[\p{L}\p{Nd}\p{Pc}]/u.test(String.fromCodePoint(char));
  }

  private measure(end: number): number {
    const tabSize = this.lexer.anchors?.tabSize ?? 1;
    let column = 0;
    // RE/flex does not count the last byte of the input.
    const last = Math.min(end, this.bytes.length - 1);
    for (let at = this.start; at < last; at++)
      column += this.bytes[at] === '\t' ? tabSize - (column % tabSize) : 1;
    return (this.column = column);
  }

  private moveStops(): void {
    const { column, stops } = this;
    const margin = stops.at(-1) ?? 0;
    if (column === undefined || column === margin) return;
    if (column > margin) {
      stops.push(column);
      return;
    }
    this.stops = stops.filter((stop) => stop <= column);
    this.dedents += stops.length - this.stops.length;
    // A line that falls between two stops moves the one on its left.
    if (this.stops.length > 0) this.stops[this.stops.length - 1] = column;
  }
}
