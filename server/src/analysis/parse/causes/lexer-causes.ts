import { END_OF_INPUT, type SymbolId } from '../../../grammar/grammar';
import { isTimeToPause } from '../../../grammar/run/pace';
import type { Task } from '../../../text/task';
import { codeContextOf } from '../../pair/code-context';
import { lexedTokens, type LexedToken } from '../../tokens';
import { identifierOf } from '../keyword-lookup';
import { spanOfToken } from '../sample-tokens';
import type { ErrorCause, Rejection } from './error-cause';
import { otherReadings, type Piece, type Reading } from './readings';

/** Another reading starts at most so many tokens before the error, and so many after the error must parse. */
const [TOKENS_BEFORE, TOKENS_AFTER] = [2, 12];

/** The lexer read some text at or just before the error in one way, and another would parse. */
export function* blameLexer(rejection: Rejection): Task<ErrorCause | undefined> {
  const { language, read, error } = rejection;
  const { pair } = language;
  const { terminals, source } = read.tokens;
  if (!pair || source !== 'lexer') return undefined;
  const from = Math.max(error.position - TOKENS_BEFORE, error.parser.earliest);
  const to = Math.min(error.position + TOKENS_AFTER, terminals.length);
  const ending = to === terminals.length ? [END_OF_INPUT] : [];
  const pieces = yield* piecesOf(rejection, from, to);
  const readings = new Map<Piece, Reading[]>();
  const readingsOf = function* (piece: Piece): Task<Reading[]> {
    if (!readings.has(piece)) readings.set(piece, yield* otherReadings(language, pair, read, piece, pieces));
    return readings.get(piece) ?? [];
  };
  const parses = (chosen: ReadonlyMap<Piece, Reading>) => {
    const joined = new Set([...chosen.values()].map((reading) => reading.joined));
    const input = pieces.flatMap((piece): readonly SymbolId[] =>
      joined.has(piece) ? [] : (chosen.get(piece)?.terminals ?? piece.terminals),
    );
    return error.parser.takes([...input, ...ending], from);
  };
  // In `SELECT FROM t` a name is missing, though the keyword could stand in for it.
  const identifier = identifierOf(pair);
  const rest = [...terminals.subarray(error.position, to), ...ending];
  const lacksName = identifier !== undefined && (yield* error.parser.takes([identifier, ...rest]));
  // `FROM t JOIN` is unfinished, though JOIN could be an alias, since no name is needed there.
  const startsClause = function* (keyword: Piece, reading: Reading): Task<boolean> {
    const isLast = keyword.position === error.position - 1 && error.position >= terminals.length - 1;
    return isLast && (yield* parses(new Map([[keyword, { ...reading, terminals: [] }]])));
  };

  for (const suspect of pieces.filter(({ position }) => position <= error.position).reverse()) {
    for (const reading of yield* readingsOf(suspect)) {
      if (reading.cause.kind === 'keyword' && (lacksName || (yield* startsClause(suspect, reading))))
        continue;
      const chosen = new Map([[suspect, reading]]);
      if (yield* parses(chosen)) return reading.cause;
      // The same rule may go on to misread the next tokens, as in `9-4-3`.
      for (const later of pieces.filter(
        ({ rule, start }) => rule === suspect.rule && start > suspect.start,
      )) {
        const alike = (yield* readingsOf(later)).find(
          ({ terminals: [first] }) => first === reading.terminals[0],
        );
        if (alike && (yield* parses(chosen.set(later, alike)))) return reading.cause;
      }
    }
  }
  return undefined;
}

/** The parser's tokens from `from` up to `to`, with what the lexer skipped before each and at the end. */
function* piecesOf(
  { language: { pair }, read: { text, tokens } }: Rejection,
  from: number,
  to: number,
): Task<Piece[]> {
  const start = from > 0 ? tokens.ends[from - 1] : 0;
  const end = to < tokens.terminals.length ? tokens.ends[to - 1] : text.length;
  const lexed: LexedToken[] = [];
  let count = 0;
  for (const token of tokens.fed ?? (pair && lexedTokens(pair.lexer, text, codeContextOf(pair))) ?? []) {
    if (isTimeToPause(count++)) yield;
    if (token.start >= end) break;
    if (token.start >= start && token.start < token.end) lexed.push(token);
  }
  const pieces: Piece[] = [];
  let next = 0;
  for (let position = from; position <= to; position++) {
    const span = position < to ? spanOfToken(tokens, position) : { start: end, end };
    const mode = lexed.at(next)?.frame.mode;
    for (; next < lexed.length && lexed[next].end <= span.start; next++) {
      const token = lexed[next];
      // Text in another mode is part of a comment or a string, and so is what enters that mode.
      if (token.frame.mode !== mode || (lexed.at(next + 1) ?? token).frame.mode !== mode) continue;
      const last = pieces.at(-1);
      const isBlank = text.slice(token.start, token.end).trim() === '';
      if (
        !isBlank &&
        last?.terminals.length === 0 &&
        last.rule === token.rule &&
        last.end === token.start &&
        text[last.start].trim()
      )
        pieces[pieces.length - 1] = { ...last, end: token.end, isRun: true };
      else pieces.push({ ...token, position, terminals: [] });
    }
    if (position === to) break;
    const own = span.start < span.end && lexed.at(next)?.start === span.start ? lexed[next++] : undefined;
    pieces.push({ ...span, rule: -1, ...own, position, terminals: [tokens.terminals[position]] });
  }
  return pieces;
}
