import { DELETE, type TokenRepair } from '../../../grammar/recovery/repair-search';
import { adviceOf, changesOf, textEditOf, type TextEdit } from '../../../grammar/recovery/repair-text';
import type { Fault } from './run';
import { END_OF_INPUT, ruleOf } from './table';
import type { TokenList } from './token-list';
import { TABLES, type Terminal } from './written';

/** Both count from 0, and "character" is in UTF-16 units. */
export interface Place {
  line: number;
  character: number;
}

export interface Range {
  start: Place;
  end: Place;
}

export interface ParseError {
  /** A loop is a fault of the grammar: the parser would reduce for ever. */
  kind: 'syntax' | 'loop';
  message: string;
  /** The offsets of the token that cannot be taken. */
  start: number;
  end: number;
  range: Range;
  /** Exactly the tokens that could come here. */
  expected: Terminal[];
  /** As numbered in the generator's report. */
  state: number;
  repair?: Repair;
}

export interface Repair {
  /** Such as "To repair it, insert “,”." */
  sentence: string;
  /** In the order of the text. */
  edits: TextEdit[];
  cost: number;
  /** The repair as one replacement: the place and the number of the tokens that go, and those that come. */
  range: Range;
  deleted: number;
  tokens: Terminal[];
}

const MAX_QUOTE_LENGTH = 30;
const MAX_EXPECTED = 8;
const MAX_LOOPING = 6;
/** What would be obeyed instead of shown, or looks like a space, or like nothing. */
const UNSEEN =
  /[^ -~\xa1-\u{10ffff}]|[\xad\u061c\u2000-\u200f\u2028-\u202f\u205f\u2060\u2066-\u2069\u3000\ud800-\udfff\ufeff\ufffe\uffff]/gu;

export function describeFaults(faults: readonly Fault[], tokens: TokenList, text: string): ParseError[] {
  const placeOf = placesIn(text);
  const rangeOf = (from: number, to: number): Range => ({
    start: placeOf(tokens.starts[from]),
    end: placeOf(to > from ? tokens.ends[to - 1] : tokens.starts[from]),
  });

  function describeRepair({ edits, cost }: TokenRepair, position: number): Repair {
    const input = {
      text,
      starts: tokens.starts.subarray(0, tokens.count),
      ends: tokens.ends,
      gap: TABLES.gap,
    };
    const changes = changesOf(edits, (token) => TABLES.words[token]);
    const from = edits[0].position;
    const replacement: number[] = [];
    let to = from;
    for (const edit of edits) {
      while (to < edit.position) replacement.push(tokens.terminals[to++]);
      if (edit.token === DELETE) to++;
      else replacement.push(edit.token);
    }
    return {
      sentence: adviceOf(input, changes, position, quote),
      edits: changes.map((change) => textEditOf(input, change)),
      cost,
      range: rangeOf(from, to),
      deleted: to - from,
      tokens: terminalNames(replacement),
    };
  }

  return faults.map((fault) => {
    const { position, state } = fault;
    const start = tokens.starts[position];
    const end = tokens.ends[position];
    const repair = fault.repair && describeRepair(fault.repair, position);
    return {
      kind: fault.loop ? 'loop' : 'syntax',
      message: messageOf(fault, tokens, text.slice(start, end), repair?.sentence),
      start,
      end,
      range: rangeOf(position, position + 1),
      expected: terminalNames(fault.expected),
      state: state + TABLES.renumbering[state],
      ...(repair && { repair }),
    };
  });
}

export function terminalNames(terminals: readonly number[]): Terminal[] {
  return terminals.map((terminal) => TABLES.symbols[terminal] as Terminal);
}

function messageOf(
  { position, state, expected, loop }: Fault,
  tokens: TokenList,
  text: string,
  advice = '',
): string {
  const token = tokens.terminals[position];
  const found = token >= 0 ? TABLES.spoken[token] : text ? quote(text) : 'token';
  if (loop) {
    const rules = loop.map((production) => `“${ruleOf(production)}”`);
    return `The parser would never get past ${found}. It loops by ${listed(rules, MAX_LOOPING, 'and')}.`;
  }
  const inState = TABLES.messages.filter((example) => example[0] === state);
  const examples = inState.filter((example) => example[1] === token).concat(inState);
  const sentence = examples.length > 0 ? examples[0][2] : `Unexpected ${found}.${expectation(expected)}`;
  const kind = tokens.unknownKinds.get(position);
  return [sentence, kind !== undefined && whyUnknown(kind, text), examples.length === 0 && advice]
    .filter(Boolean)
    .join(' ');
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

function quote(text: string): string {
  const chars = Array.from(text.slice(0, 2 * MAX_QUOTE_LENGTH + 2));
  const shown = chars.slice(0, MAX_QUOTE_LENGTH).join('') + (chars.length > MAX_QUOTE_LENGTH ? '…' : '');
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
