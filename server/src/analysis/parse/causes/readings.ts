import { END_OF_INPUT, type SymbolId } from '../../../grammar/grammar';
import { allMatches } from '../../../lexer/run/all-matches';
import { isFailure } from '../../../text/failure';
import { textOf, type Span } from '../../../text/span';
import type { Task } from '../../../text/task';
import type { Pair } from '../../pair/pair';
import type { MatchOrigin } from '../../tokens';
import { identifierOf, keywordsOf } from '../keyword-lookup';
import { quoted } from '../quoted';
import { defaultScannerOf, readSample, type Language, type ReadSample } from '../sample-reader';
import type { ErrorCause } from './error-cause';

/** A token that the parser got, or text that the lexer skipped before the token at `position`. */
export interface Piece extends Span, Partial<MatchOrigin> {
  readonly rule: number;
  readonly position: number;
  /** None if it was skipped. */
  readonly terminals: readonly SymbolId[];
  /** Several matches of one rule. */
  readonly isRun?: boolean;
}

/** What else a piece could be. */
export interface Reading {
  readonly terminals: readonly SymbolId[];
  /** The next piece, if the terminals stand for it too. */
  readonly joined?: Piece;
  readonly cause: ErrorCause;
}

const WORD = /^\w+$/;
const LINE_END_NAME = /(?:^|_)(?:eol|eoln|nl|lf|cr|new_?line|endl|end_?of_?line)$/i;
const MAX_CUTS = 8;

/** The likeliest first. */
export function* otherReadings(
  language: Language,
  pair: Pair,
  { text, table }: ReadSample,
  piece: Piece,
  pieces: readonly Piece[],
): Task<Reading[]> {
  const { lexer, automata } = pair.lexer.compiled;
  const { symbols } = table.grammar;
  const { rule, frame, terminals, atLineStart = false } = piece;
  const dfa = frame && automata[frame.mode]?.matches;
  if (!dfa || rule < 0) return [];
  const word = textOf(text, piece);
  // A lexer may read bytes, so only ASCII is sure to have the same offsets there.
  const matches = piece.isRun
    ? []
    : [...allMatches(dfa, word.replace(/[^\0-\x7f]/g, '\x7f'), 0, atLineStart)];
  const rivals = matches.flatMap((match) =>
    match.end === word.length && match.rule !== rule ? (pair.tokens.ofMatch(match.rule, word) ?? []) : [],
  );
  const scanned = (yield* defaultScannerOf(table).scan(word)).terminals;
  const { first = [], last = [] } = table.grammar.driver ?? {};
  const guessed = scanned.length === first.length + 1 + last.length ? [scanned[first.length]] : [];
  const isUnproduced = (token: SymbolId) =>
    !pair.producers.get(token)?.some((each) => pair.liveRules.has(each));
  const nameOf = (token: SymbolId) => symbols[token].alias ?? symbols[token].name;
  const cause = (kind: ErrorCause['kind'], message: string): ErrorCause => ({
    kind,
    message,
    rule: rule === lexer.defaultRule ? undefined : { side: 'lexer', index: rule },
  });
  const asOne = (tokens: readonly SymbolId[], causeOf: (token: SymbolId) => ErrorCause) =>
    [...new Set(tokens)]
      .filter((token) => token > END_OF_INPUT && token !== terminals[0])
      .map((token) => ({ terminals: [token], cause: causeOf(token) }));
  const shown = quoted(word);
  const subject = `The lexer's rule ${lexer.rules[rule].name}`;

  function* read(part: string): Task<SymbolId[]> {
    const again = yield* readSample(language, part);
    if (isFailure(again)) return [-1];
    const { terminals: all, sent } = again.tokens;
    return [...all.subarray(sent.first, all.length - sent.last)];
  }

  const readings: Reading[] = [];
  const isSkipped = terminals.length === 0;
  if (isSkipped) {
    const isEchoed = rule === lexer.defaultRule;
    const fate = isEchoed
      ? `No rule of the lexer matches ${shown}, so it is echoed and`
      : `${subject} skips ${shown}, so it`;
    const skip = (reading: string) =>
      cause(
        isEchoed ? 'echoed' : 'skipped',
        `${fate} never reaches the parser. As ${reading} it would parse.`,
      );
    const lineEnds = word.includes('\n')
      ? table.inputTokens.filter(
          (token) => symbols[token].literal === '\n' || LINE_END_NAME.test(symbols[token].name),
        )
      : [];
    const likely = word.trim() ? [...rivals, ...guessed] : [...rivals, ...lineEnds.filter(isUnproduced)];
    readings.push(...asOne(likely, (token) => skip(nameOf(token))));
    // A word or a stray mark is no comment, so it may be meant as any token.
    const isStray = word.trim() && (WORD.test(word) || isEchoed || piece.isRun || word.length === 1);
    if (isStray) readings.push(...asOne(table.inputTokens, () => skip('a token')));
  } else {
    const [own] = terminals;
    const identifier = identifierOf(pair);
    const isKeyword = /^[a-z_]\w*$/i.test(word) && own >= 0 && own !== identifier;
    const { rules: lookups, words } = keywordsOf(pair);
    const isLookedUp = lookups.has(rule) && words.get(word.toLowerCase())?.terminal === own;
    const others = [
      ...rivals,
      ...(isKeyword && identifier !== undefined && (isLookedUp || guessed.includes(own)) ? [identifier] : []),
      ...guessed.filter((token) => !table.shape.reachable[own] || isUnproduced(token)),
    ];
    const actual = own < 0 ? 'something that is no token of the grammar' : nameOf(own);
    readings.push(
      ...asOne(others, (token) =>
        isKeyword && token === identifier
          ? cause('keyword', `The lexer reads ${shown} as a keyword. As ${nameOf(token)} it would parse.`)
          : cause(
              'other-token',
              `${subject} reads ${shown} as ${actual}. As ${nameOf(token)} it would parse.`,
            ),
      ),
    );
  }

  // A skipped match ran too far only if its closing mark came before, as in two comments with code between.
  const isCut = (at: number) =>
    at < word.length &&
    (isSkipped
      ? word.trim() && at > 2 && word.slice(0, at).endsWith(word.slice(-2)) && !/\w/.test(word.slice(-2))
      : !WORD.test(word.slice(at - 1, at + 1)));
  // An action that reads on by itself has no shorter match.
  if (matches.at(0)?.end !== word.length) return readings;
  const cuts = matches.filter((match, at) => match.end !== matches[at - 1]?.end && isCut(match.end));
  const neighbour = pieces.find(({ start, terminals }) => start === piece.end && terminals.length > 0);
  for (const match of cuts.slice(0, MAX_CUTS)) {
    const [head, tail] = [word.slice(0, match.end), word.slice(match.end)];
    const terminal = pair.tokens.ofMatch(match.rule, head);
    if (isSkipped ? match.rule !== rule : terminal === undefined || !table.shape.reachable[terminal])
      continue;
    const before = isSkipped || terminal === undefined ? [] : [terminal];
    const message = `${subject} reads ${shown} as one ${isSkipped ? 'match' : 'token'}. If that ended after ${quoted(head)}, the input would parse.`;
    const merged = { ...cause('merged', message), cut: piece.start + match.end };
    readings.push({ terminals: [...before, ...(yield* read(tail))], cause: merged });
    // The tail may belong to the next token, as in `1..2`.
    if (neighbour)
      readings.push({
        terminals: [...before, ...(yield* read(tail + textOf(text, neighbour)))],
        joined: neighbour,
        cause: merged,
      });
  }
  return readings;
}
