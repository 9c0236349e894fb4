import { BY_TEXT, SKIP } from './kind-marks';
import { expectedAfterList, parseList, type ParseOptions, type ParseResult } from './parse-tokens';
import { END_OF_INPUT } from './table';
import { UNKNOWN } from './table-format';
import { TokenList } from './token-list';
import { KINDS, Lexer, TABLES, type Terminal } from './written';

const TERMINALS_OF_KINDS = Int32Array.from(TABLES.terminalsOfKinds);
const LITERALS = new Map(TABLES.literals);

/** Gives a tree for any text, and never throws. */
export function parse(text: string, options?: ParseOptions): ParseResult {
  return parseList(lexForParser(text, text.length, true), text, options);
}

/** The tokens that can come at an offset, by the text before it. Errors in that text are recovered from. */
export function expectedAt(text: string, offset: number): Terminal[] {
  const before = text.slice(0, offset);
  // The extra character stands for the token to come, so the line's indentation counts and no block is closed.
  return expectedAfterList(lexForParser(`${before}\0`, before.length, false));
}

function lexForParser(text: string, limit: number, isWhole: boolean): TokenList {
  const list = new TokenList(64 + (text.length >> 2));
  for (const lexer = new Lexer(text); lexer.next() && lexer.end <= limit;) {
    let terminal = TERMINALS_OF_KINDS[lexer.kindIndex];
    if (terminal === SKIP) continue;
    const { start, end } = lexer;
    if (terminal === BY_TEXT) terminal = LITERALS.get(text.slice(start, end)) ?? UNKNOWN;
    if (terminal === END_OF_INPUT) return list.finish(isWhole, start, end);
    list.add(terminal, start, end, terminal === UNKNOWN ? KINDS[lexer.kindIndex] : undefined);
  }
  return list.finish(isWhole);
}
