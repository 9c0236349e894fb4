import { lineAfter, lineBefore } from '../../text/edit';
import type { Span } from '../../text/span';
import type { SampleRepair } from './sample-repair';
import { quoted } from './quoted';

/** How far before its error an unpaired quote is looked for. */
const MAX_LINES_BACK = 20;
/** Deleting a quote counts as this many characters further from the error, since more are lost than stray. */
const DELETION_DISTANCE = 8;
const MAX_WORD = 30;
const QUOTES = ['"', "'", '`'];
/** A string usually starts after one of the first characters, and ends before one of the second. */
const [BEFORE_STRING, AFTER_STRING] = [/[\s([{,;:=]/, /[\s)\]},;:]/];

export function spaceAt(text: string, offset: number): SampleRepair {
  return textRepair({ start: offset, end: offset }, ' ', `insert a space after ${lastWord(text, offset)}`);
}

/** For the nearest line with an odd number of some quote: each way to make it even, the nearest to the error first. */
export function quoteRepairs(
  text: string,
  error: number,
): { repairs: SampleRepair[]; isOnErrorLine: boolean } {
  const distance = ({ span }: SampleRepair) =>
    Math.abs(span.start - error) + DELETION_DISTANCE * (span.end - span.start);
  for (let offset = error, back = 0; offset >= 0 && back < MAX_LINES_BACK; back++) {
    const before = lineBefore(text, offset);
    const start = offset - before.length;
    const line = before + lineAfter(text, offset);
    const repairs = QUOTES.flatMap((quote) => pairings(line, start, quote));
    if (repairs.length > 0)
      return { repairs: repairs.sort((a, b) => distance(a) - distance(b)), isOnErrorLine: back === 0 };
    offset = start - 1;
  }
  return { repairs: [], isOnErrorLine: false };
}

function pairings(line: string, lineStart: number, quote: string): SampleRepair[] {
  const plain = line.replace(/\\./g, '__');
  if (plain.split(quote).length % 2 === 1) return [];
  const repairs: SampleRepair[] = [];
  const offer = (at: number, text: string, advice: string) =>
    repairs.push(textRepair({ start: lineStart + at, end: lineStart + at + (text ? 0 : 1) }, text, advice));
  for (let at = 0, isInString = false; at <= line.length; at++) {
    const opens = (at === 0 || BEFORE_STRING.test(line[at - 1])) && /\S/.test(line.charAt(at));
    const closes = (at === line.length || AFTER_STRING.test(line[at])) && /\S/.test(line.charAt(at - 1));
    if (isInString && closes) offer(at, quote, `insert ${quoted(quote)} after ${lastWord(line, at)}`);
    if (!isInString && opens && line[at] !== quote)
      offer(at, quote, `insert ${quoted(quote)} before ${firstWord(line, at)}`);
    if (plain[at] !== quote) continue;
    offer(at, '', `delete the unpaired ${quoted(quote)}`);
    isInString = !isInString;
  }
  return repairs;
}

/** A change of characters, which is no change of whole tokens. */
function textRepair(span: Span, text: string, advice: string): SampleRepair {
  const sentence = `To repair it, ${advice}.`;
  return {
    cost: 1,
    edits: [{ ...span, text }],
    deleted: 0,
    span,
    insert: [],
    tokens: [],
    sentence,
    isSearched: false,
  };
}

function firstWord(text: string, start: number): string {
  return quoted(/^(?:\w+|.)/su.exec(text.slice(start, start + MAX_WORD))?.[0] ?? '');
}

function lastWord(text: string, end: number): string {
  return quoted(/(?:\w+|.)$/su.exec(text.slice(Math.max(0, end - MAX_WORD), end))?.[0] ?? '');
}
