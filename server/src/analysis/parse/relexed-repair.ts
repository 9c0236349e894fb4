import { END_OF_INPUT } from '../../grammar/grammar';
import { runGlr } from '../../grammar/run/glr-run';
import { LrRun } from '../../grammar/run/lr-run';
import type { ParseError } from '../../grammar/run/parse-error';
import { takesFromStart } from '../../grammar/run/takes-from-start';
import { applyEdits, lineAfter, lineBefore, replacement } from '../../text/edit';
import { isFailure } from '../../text/failure';
import type { Task } from '../../text/task';
import { describeRepair, type SampleRepair } from '../costs/sample-repair';
import { quoted } from './quoted';
import { repairRules } from './repair-rules';
import type { SampleError } from './sample-errors';
import { readSample, type Language, type ReadSample } from './sample-reader';
import { spanOfToken } from './sample-tokens';

/** The tries together lex at most this many characters, and each counts as at least a hundredth of them. */
const MAX_CHARACTERS = 50_000;
const MAX_TRIES = 100;
/** How far before its error an unpaired quote is looked for. */
const MAX_LINES_BACK = 20;
/** Deleting a quote counts as this many characters further from the error, since more are lost than stray. */
const DELETION_DISTANCE = 8;
const MAX_WORD = 30;
const QUOTES = ['"', "'", '`'];
/** A string usually starts after one of the first characters, and ends before one of the second. */
const [BEFORE_STRING, AFTER_STRING] = [/[\s([{,;:=]/, /[\s)\]},;:]/];

/**
 * A lost bracket or quote changes how a lexer with start conditions reads all that follows, so a repair of its
 * tokens may not repair the text. This gives one after which the text, lexed again, is accepted.
 */
export function* findRelexedRepair(
  language: Language,
  read: ReadSample,
  failures: readonly ParseError[],
  { cause, repair }: Pick<SampleError, 'cause' | 'repair'>,
  isGeneralized: boolean,
): Task<SampleRepair | undefined> {
  const { text, tokens } = read;
  const tries = Math.min(MAX_TRIES, Math.floor(MAX_CHARACTERS / (text.length + 1)));
  const [{ loop, position }] = failures;
  if (tokens.source !== 'lexer' || !language.pair?.tokens.lexer.otherCode || loop || tries === 0)
    return undefined;
  const others = [
    yield* repairByLiterals(language, read, isGeneralized),
    ...quoteRepairs(text, spanOfToken(tokens, position).start),
  ];
  const cut = cause?.cut;
  const parting =
    cut === undefined ? undefined : textRepair(cut, cut, ' ', `insert a space after ${lastWord(text, cut)}`);
  if (failures.length === 1 && !parting && !others.some(Boolean)) return undefined;
  // A long repair of tokens is more likely an accident than one lost quote.
  const inOrder = repair && repair.cost > 2 ? [parting, ...others, repair] : [parting, repair, ...others];
  for (const tried of inOrder.flatMap((each) => each ?? []).slice(0, tries)) {
    const edits = tried.edits.map((edit) => replacement(edit, edit.text));
    const again = yield* readSample(language, applyEdits(text, edits));
    if (isFailure(again)) continue;
    const input = [...again.tokens.terminals, END_OF_INPUT];
    if (yield* takesFromStart(read.table, input, isGeneralized)) return tried;
  }
  return undefined;
}

/** Takes each token that no rule uses, such as a bracket that the lexer did not expect, for the literal with its text. */
function* repairByLiterals(
  language: Language,
  read: ReadSample,
  isGeneralized: boolean,
): Task<SampleRepair | undefined> {
  const { text, table, tokens } = read;
  const { symbols } = table.grammar;
  const terminals = tokens.terminals.map((terminal, at) => {
    if (table.shape.reachable[terminal]) return terminal;
    const word = text.slice(tokens.starts[at], tokens.ends[at]);
    return table.inputTokens.find((token) => symbols[token].literal === word) ?? terminal;
  });
  if (terminals.every((terminal, at) => terminal === tokens.terminals[at])) return undefined;
  const relabelled = { ...read, tokens: { ...tokens, terminals } };
  const options = { repairRules: () => repairRules(language, read) };
  const [first] = (yield* isGeneralized
    ? runGlr(table, terminals, options)
    : LrRun.parse(table, terminals, options)).failures;
  return (
    first?.repair && {
      ...describeRepair(language, relabelled, first.position, first.repair),
      isSearched: false,
    }
  );
}

/** For the nearest line with an odd number of some quote: each way to make it even, the nearest to the error first. */
function quoteRepairs(text: string, error: number): SampleRepair[] {
  const distance = ({ span }: SampleRepair) =>
    Math.abs(span.start - error) + DELETION_DISTANCE * (span.end - span.start);
  for (let offset = error, back = 0; offset >= 0 && back < MAX_LINES_BACK; back++) {
    const before = lineBefore(text, offset);
    const start = offset - before.length;
    const line = before + lineAfter(text, offset);
    const repairs = QUOTES.flatMap((quote) => evenings(line, start, quote));
    if (repairs.length > 0) return repairs.sort((a, b) => distance(a) - distance(b));
    offset = start - 1;
  }
  return [];
}

function evenings(line: string, lineStart: number, quote: string): SampleRepair[] {
  const plain = line.replace(/\\./g, '__');
  if (plain.split(quote).length % 2 === 1) return [];
  const repairs: SampleRepair[] = [];
  const offer = (at: number, text: string, advice: string) =>
    repairs.push(textRepair(lineStart + at, lineStart + at + (text ? 0 : 1), text, advice));
  for (let at = 0, isInString = false; at <= line.length; at++) {
    const opens = (at === 0 || BEFORE_STRING.test(line[at - 1])) && /\S/.test(line.charAt(at));
    const closes = (at === line.length || AFTER_STRING.test(line[at])) && /\S/.test(line.charAt(at - 1));
    if (isInString && closes) offer(at, quote, `insert ${quoted(quote)} after ${lastWord(line, at)}`);
    if (!isInString && opens) offer(at, quote, `insert ${quoted(quote)} before ${firstWord(line, at)}`);
    if (plain[at] !== quote) continue;
    offer(at, '', `delete the unpaired ${quoted(quote)}`);
    isInString = !isInString;
  }
  return repairs;
}

function textRepair(start: number, end: number, text: string, advice: string): SampleRepair {
  const sentence = `To repair it, ${advice}.`;
  return {
    cost: 1,
    edits: [{ start, end, text }],
    deleted: 0,
    span: { start, end },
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
