const PLAIN_STEPPING = `\
  /** Returns false at the end of the input. */
  next(): boolean {
    const { bytes, length, omitted } = this;
    for (let start = this.end; start < length; start = this.end) {
      this.start = start;
      let kind = INVALID;
      if (start >= this.hopelessUntil) kind = bytes ? this.scanBytes(bytes, start) : this.scanText(start);
      if (kind === INVALID) kind = this.scanInFull(start);
      this.kindIndex = kind;
      if (TRANSITIONS.length > 0) this.followTransition(kind);
      if (omitted === undefined || omitted[kind] === 0) return true;
    }
    return false;
  }
`;

/** The part of a generated TypeScript lexer that needs no table. `stepping` has the method `next` of `Lexer`. */
export const typescriptRuntime = (stepping = PLAIN_STEPPING): string => String.raw`
/** A string, with offsets in UTF-16 units, or UTF-8, with offsets in bytes. Malformed bytes read as U+FFFD. */
export type Input = string | Uint8Array;

export interface Token {
  kind: Kind;
  start: number;
  /** Exclusive. */
  end: number;
  /** The mode that it was read in. */
  mode: Mode;
}

export interface Options {
  /** Kinds to leave out. They still push and pop modes. */
  omit?: readonly Kind[];
}

/** Yields tokens as they are asked for. Text that matches nothing is "invalid" or "incomplete". */
export function lex(input: Input, options?: Options): IterableIterator<Token> {
  return new Tokens(new Lexer(input, options));
}

class Tokens implements IterableIterator<Token> {
  private readonly lexer: Lexer;

  constructor(lexer: Lexer) {
    this.lexer = lexer;
  }

  next(): IteratorResult<Token> {
    const lexer = this.lexer;
    const done = !lexer.next();
    const value = done ? undefined : { kind: lexer.kind, start: lexer.start, end: lexer.end, mode: lexer.mode };
    // With a single place that makes the result, an optimizer can do without it.
    return { done, value } as IteratorResult<Token>;
  }

  [Symbol.iterator](): IterableIterator<Token> {
    return this;
  }
}

const INVALID = 0;
const INCOMPLETE = 1;
/** Scans compare notes at every 32nd offset. */
const CHECKPOINT_BITS = 5;

/** Steps through tokens without making objects. After next(), the fields describe the token. */
export class Lexer {
  /** An index into KINDS. */
  kindIndex = INVALID;
  /** An index into MODES. */
  modeIndex = START_MODE;
  start = 0;
  end = 0;

  private readonly text: string;
  private readonly bytes: Uint8Array | undefined;
  private readonly length: number;
  private readonly omitted: Uint8Array | undefined;
  /** The transitions that have been taken and not yet closed. */
  private readonly stack: number[] = [];
  private depth = 0;
  private nextMode = START_MODE;
  private startState = START_STATES[START_MODE]! * ROW;
  private closingKind = -1;
  /** Where the character that was last read ends. */
  private afterChar = 0;
  /** For a state, a bit for each checkpoint from which it is known to reach no match. */
  private hopeless: Map<number, Uint8Array> | undefined = undefined;
  private hopelessUntil = 0;

  constructor(input: Input, options?: Options) {
    this.text = typeof input === "string" ? input : "";
    this.bytes = typeof input === "string" ? undefined : input;
    this.length = input.length;
    const omit = options?.omit;
    this.omitted = omit && Uint8Array.from(KINDS, (kind) => (omit.indexOf(kind) < 0 ? 0 : 1));
  }

  get kind(): Kind {
    return KINDS[this.kindIndex]!;
  }

  get mode(): Mode {
    return MODES[this.modeIndex]!;
  }

${stepping}
  // The two quick scans take an ASCII token that needs no backing up. Otherwise they give INVALID.

  private scanBytes(bytes: Uint8Array, at: number): number {
    const table = TABLE;
    const columns = BYTE_COLUMNS;
    let state = this.startState;
    for (const length = this.length; at < length; at++) {
      const column = columns[bytes[at]!]!;
      const target = table[state + column]!;
      if (target === 0) {
        if (column === STOP_COLUMN) return INVALID;
        break;
      }
      state = target;
    }
    this.end = at;
    return table[state]!;
  }

  private scanText(at: number): number {
    const table = TABLE;
    const columns = BYTE_COLUMNS;
    const text = this.text;
    let state = this.startState;
    for (const length = text.length; at < length; at++) {
      const unit = text.charCodeAt(at);
      if (unit >= 0x80) return INVALID;
      const target = table[state + columns[unit]!]!;
      if (target === 0) break;
      state = target;
    }
    this.end = at;
    return table[state]!;
  }

  /** Finds the longest match, or else an error token. */
  private scanInFull(start: number): number {
    let kind = INCOMPLETE;
    let end = start;
    let at = start;
    let state = this.startState;
    while (at < this.length && (state = TABLE[state + this.readColumn(at)]!) !== 0) {
      const isCheckpoint = at >>> CHECKPOINT_BITS !== this.afterChar >>> CHECKPOINT_BITS;
      at = this.afterChar;
      if (TABLE[state] !== 0) {
        kind = TABLE[state]!;
        end = at;
      } else if (isCheckpoint && kind !== INCOMPLETE && this.isHopeless(state, at >>> CHECKPOINT_BITS)) break;
    }
    if (at === start) {
      while (at < this.length && TABLE[this.startState + this.readColumn(at)] === 0) at = this.afterChar;
      kind = INVALID;
    }
    this.end = end > start ? end : at;
    if (at - this.end >= 1 << CHECKPOINT_BITS) this.markHopeless(start, at);
    return kind;
  }

  private isHopeless(state: number, checkpoint: number): boolean {
    const bits = this.hopeless?.get(state);
    return bits !== undefined && (bits[checkpoint >>> 3]! & (1 << (checkpoint & 7))) !== 0;
  }

  /** Notes where a long scan found nothing. Later scans stop there, which keeps the time linear. */
  private markHopeless(start: number, stop: number): void {
    const hopeless = (this.hopeless ??= new Map<number, Uint8Array>());
    this.hopelessUntil = Math.max(this.hopelessUntil, stop);
    for (let at = start, state = this.startState; at < stop; at = this.afterChar) {
      state = TABLE[state + this.readColumn(at)]!;
      const checkpoint = this.afterChar >>> CHECKPOINT_BITS;
      if (at < this.end || checkpoint === at >>> CHECKPOINT_BITS) continue;
      let bits = hopeless.get(state);
      if (!bits) hopeless.set(state, (bits = new Uint8Array((this.length >>> (CHECKPOINT_BITS + 3)) + 1)));
      bits[checkpoint >>> 3]! |= 1 << (checkpoint & 7);
    }
  }

  /** The column of the character at an offset. Sets afterChar. */
  private readColumn(at: number): number {
    const char = this.bytes ? this.bytes[at]! : this.text.codePointAt(at)!;
    this.afterChar = at + (char > 0xffff ? 2 : 1);
    if (char < 0x80) return BYTE_COLUMNS[char]!;
    return columnOf(this.bytes ? this.decode(this.bytes, char) : char);
  }

  /** Reads the rest of a character. Malformed bytes are grouped as TextDecoder groups them. */
  private decode(bytes: Uint8Array, lead: number): number {
    if (lead < 0xc2 || lead > 0xf4) return 0xfffd;
    let missing = lead < 0xe0 ? 1 : lead < 0xf0 ? 2 : 3;
    let char = lead & (0x3f >> missing);
    let lowest = lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80;
    let highest = lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf;
    for (; missing > 0; missing--, this.afterChar++) {
      const byte = this.afterChar < this.length ? bytes[this.afterChar]! : 0;
      if (byte < lowest || byte > highest) return 0xfffd;
      char = (char << 6) | (byte & 0x3f);
      lowest = 0x80;
      highest = 0xbf;
    }
    return char;
  }

  private followTransition(kind: number): void {
    this.modeIndex = this.nextMode;
    const push = PUSHES[this.nextMode * KINDS.length + kind]!;
    if (kind === this.closingKind) this.depth--;
    else if (push !== 0) this.stack[this.depth++] = push - 1;
    else return;
    const top = this.depth > 0 ? TRANSITIONS[this.stack[this.depth - 1]!] : undefined;
    this.nextMode = top ? top[2] : START_MODE;
    this.closingKind = top ? top[3] : -1;
    this.startState = START_STATES[this.nextMode]! * ROW;
  }
}

/** Both count from 0, and the column is in the units of offsets. */
export interface Position {
  line: number;
  column: number;
}

/** Turns offsets into lines and columns. A line ends at LF, CR LF or CR. */
export class Lines {
  private readonly starts = [0];

  constructor(input: Input) {
    const unitAt = (at: number) => (typeof input === "string" ? input.charCodeAt(at) : input[at]);
    for (let at = 0; at < input.length; at++) {
      const unit = unitAt(at);
      if (unit === 0x0a || (unit === 0x0d && unitAt(at + 1) !== 0x0a)) this.starts.push(at + 1);
    }
  }

  position(offset: number): Position {
    const line = lastAtMost(this.starts, offset);
    return { line, column: offset - this.starts[line]! };
  }
}

/** The index of the last of some ascending numbers that is at most a value, or 0. */
function lastAtMost(ascending: readonly number[], value: number): number {
  let low = 0;
  for (let high = ascending.length; high - low > 1; ) {
    const middle = (low + high) >>> 1;
    if (ascending[middle]! <= value) low = middle;
    else high = middle;
  }
  return low;
}

function columnOf(char: number): number {
  return FIRST_COLUMN + CLASS_RUNS[lastAtMost(RUN_STARTS, char) * 2 + 1]!;
}

function numbers(inBase36: string): number[] {
  return inBase36.trim().split(/\s+/).map((digits) => parseInt(digits, 36));
}

function runStarts(): number[] {
  const starts: number[] = [];
  for (let at = 0, char = 0; at < CLASS_RUNS.length; char += CLASS_RUNS[at]!, at += 2) starts.push(char);
  return starts;
}

function fillTable<Table extends Uint16Array | Int32Array>(table: Table): Table {
  for (let at = 0, cell = 0; at < STATE_RUNS.length; at += 2) {
    const value = STATE_RUNS[at + 1]!;
    for (let left = STATE_RUNS[at]!; left > 0; left--) {
      if (cell % ROW !== 0) table[cell++] = value * ROW;
      else {
        table[cell] = value;
        cell += FIRST_COLUMN;
      }
    }
  }
  return table;
}
`;
