import type { Fault } from './run';
import { END_OF_INPUT, ruleOf } from './table';
import type { TokenList } from './token-list';
import { TABLES, type Terminal } from './written';

/** Both count from 0, and "character" is in UTF-16 units. */
export interface Place {
  line: number;
  character: number;
}

export interface ParseError {
  /** A loop is a fault of the grammar: the parser would reduce for ever. */
  kind: 'syntax' | 'loop';
  message: string;
  /** The offsets of the token that cannot be taken. */
  start: number;
  end: number;
  range: { start: Place; end: Place };
  /** Exactly the tokens that could come here. */
  expected: Terminal[];
  /** As numbered in the generator's report. */
  state: number;
}

const MAX_QUOTE_LENGTH = 30;
const MAX_EXPECTED = 8;
const MAX_LOOPING = 6;
/** What would be obeyed instead of shown, or looks like a space, or like nothing. */
const UNSEEN =
  /[^ -~\xa1-\u{10ffff}]|[\xad\u061c\u2000-\u200f\u2028-\u202f\u205f\u2060\u2066-\u2069\u3000\ud800-\udfff\ufeff\ufffe\uffff]/gu;

export function describeFaults(faults: readonly Fault[], tokens: TokenList, text: string): ParseError[] {
  const placeOf = placesIn(text);
  return faults.map((fault) => {
    const start = tokens.starts[fault.position];
    const end = tokens.ends[fault.position];
    return {
      kind: fault.loop ? 'loop' : 'syntax',
      message: messageOf(fault, tokens, text.slice(start, end)),
      start,
      end,
      range: { start: placeOf(start), end: placeOf(end) },
      expected: terminalNames(fault.expected),
      state: fault.state + TABLES.renumbering[fault.state],
    };
  });
}

export function terminalNames(terminals: readonly number[]): Terminal[] {
  return terminals.map((terminal) => TABLES.symbols[terminal] as Terminal);
}

function messageOf({ position, state, expected, loop }: Fault, tokens: TokenList, text: string): string {
  const token = tokens.terminals[position];
  const found = token >= 0 ? TABLES.spoken[token] : text ? quote(text, MAX_QUOTE_LENGTH) : 'token';
  if (loop) {
    const rules = loop.map((production) => `“${ruleOf(production)}”`);
    return `The parser would never get past ${found}. It loops by ${listed(rules, MAX_LOOPING, 'and')}.`;
  }
  const inState = TABLES.messages.filter((example) => example[0] === state);
  const examples = inState.filter((example) => example[1] === token).concat(inState);
  const sentence = examples.length > 0 ? examples[0][2] : `Unexpected ${found}.${expectation(expected)}`;
  const kind = tokens.unknownKinds.get(position);
  return [sentence, kind !== undefined && whyUnknown(kind, text)].filter(Boolean).join(' ');
}

function whyUnknown(kind: string, text: string): string {
  if (kind === 'invalid' && !text) return 'The indentation of this line matches no open block.';
  if (kind === 'invalid') return 'No token of the lexer starts like this.';
  if (kind === 'incomplete') return 'It is only the start of a token.';
  return `The lexer reads it as ${kind}, which is not a token of the grammar.`;
}

function expectation(expected: readonly number[]): string {
  // Keywords that fall back to an identifier would crowd out the rest.
  const own = expected.filter((token) => expected.indexOf(TABLES.fallbacks[token]) < 0);
  if (own[0] === END_OF_INPUT) own.push(...own.splice(0, 1));
  const words = own.map((token) => TABLES.spoken[token]);
  return words.length > 0 ? ` Expected ${listed(words, MAX_EXPECTED, 'or')}.` : '';
}

function listed(words: readonly string[], max: number, conjunction: string): string {
  const shown = words.length > max ? words.slice(0, max - 1).concat(`${words.length - max + 1} more`) : words;
  if (shown.length < 2) return shown.join('');
  return `${shown.slice(0, -1).join(', ')} ${conjunction} ${shown[shown.length - 1]}`;
}

function quote(text: string, maxLength: number): string {
  const chars = Array.from(text.slice(0, 2 * maxLength + 2));
  const shown = chars.slice(0, maxLength).join('') + (chars.length > maxLength ? '…' : '');
  const escape = (unit: string) =>
    /[\n\r\t]/.test(unit)
      ? JSON.stringify(unit).slice(1, -1)
      : `\\u${`000${unit.charCodeAt(0).toString(16)}`.slice(-4)}`;
  return `“${shown.replace(UNSEEN, escape)}”`;
}

/** A line ends at LF, CR LF or CR. The text is read only as far as is asked for. */
function placesIn(text: string): (offset: number) => Place {
  const lineEnd = /\r\n?|\n/g;
  const starts = [0];
  let line = 0;
  return (offset) => {
    for (; starts[line] <= offset; line++)
      if (line + 1 === starts.length) starts.push(lineEnd.test(text) ? lineEnd.lastIndex : Infinity);
    while (line > 0 && starts[line] > offset) line--;
    return { line, character: offset - starts[line] };
  };
}
