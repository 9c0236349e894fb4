import { MATCHES_NOTHING } from '../../lexer/pattern';
import type { Span } from '../../text/span';
import { usesIn } from '../flex/declarations';
import type { Reader } from '../flex/reader';
import type { Name, RulePattern } from '../flex/syntax';
import { limitError, ParseError } from '../parse-error';
import { flagsOf, type ReflexContext } from './context';
import { ReflexPatternParser } from './pattern-parser';

const PATTERN_PIECE =
  /"(?:\\.|[^"\\\r\n])*"?|\[\^?\]?|\\Q.*?(?:\\E|$)|\(\?#[^)\n]*\)|\\[ \t]*\r?\n(?!%%)[ \t]*|\\.|\S/my;
const CLASS_PIECE = /\[[:.=]|(?:\|\||&&|--)\[|\\.|[^\r\n]/y;
/** In free space, what ends a pattern: an action in braces, a `|` action, a comment or the end of the line. */
const FREE_SPACE_END = /[ \t]+(?:\{[\s}]|\{$|\|[ \t]*$|\/[/*])|[ \t]*$/my;
/** RE/flex knows no raw strings, and lets a quote run over line ends. To agree with it, this does not use `code/`. */
const CODE_MARKS = /[{}\n]|"(?:\\[^]|[^"\\]+)*"?|'(?:\\[^]|[^'\\]+)*'?|\/\/.*|\/\*|\\./g;

export const BLOCK_OPENER = /%(?:top|class|init|begin)[ \t]*\{[ \t]*$/imy;

/** Reads the pattern here. RE/flex first finds where it ends, by its quotes and brackets alone. */
export function parsePattern(
  reader: Reader,
  context: ReflexContext,
): { text: Name; pattern?: RulePattern; uses: readonly Name[] } {
  const flags = flagsOf(context);
  const start = reader.offset;
  while (!(flags.skipsSpace && reader.sees(FREE_SPACE_END))) {
    if (flags.skipsSpace) reader.take(/[ \t]+/y);
    const piece = reader.take(PATTERN_PIECE);
    if (!piece) break;
    for (
      let depth = piece.text[0] === '[' ? 1 : 0, part;
      depth > 0 && (part = reader.take(CLASS_PIECE)?.text);
    ) {
      if (part === ']') depth--;
      else if (part.length > 1 && part[0] !== '\\') depth++;
    }
  }
  const text = reader.slice(start, reader.offset);
  if (text.text === '<<EOF>>') return { text, uses: [] };
  const inner = reader.over(reader.text.slice(0, text.end));
  inner.offset = start;
  const parser = new ReflexPatternParser(context, inner, flags, 0);
  const matcher = context.options.get('matcher') ?? 'reflex';
  const pattern = reader.attempt((): RulePattern => {
    if (text.text.length > reader.limits.patternParts) throw limitError(text, 'patternParts', reader.limits);
    if (matcher === 'reflex') return parser.parse();
    const approximation = `the matcher ${matcher}`;
    try {
      return { ...parser.parse(), approximation };
    } catch (error) {
      // Another library has more syntax than Legwork knows.
      if (!(error instanceof ParseError) || error.code !== 'syntax-error') throw error;
      return { pattern: MATCHES_NOTHING, approximation };
    }
  });
  return { text, pattern, uses: pattern && matcher === 'reflex' ? parser.uses : usesIn(text) };
}

/** Moves over code to the start of the next line that is none: one that is not indented, outside braces. */
export function scanCode(reader: Reader, isFreeSpace: boolean): Span {
  const opener = reader.restOfLine();
  const isBlock = reader.atLineStart && (reader.sees(/%\{/y) || reader.sees(BLOCK_OPENER));
  const isBraced = isBlock && !reader.sees(/%\{/y);
  if (isBlock) reader.offset = opener.end;
  const start = reader.offset;
  let blocks = isBlock ? 1 : 0;
  let depth = 0;
  for (let mark; (mark = reader.search(CODE_MARKS));) {
    reader.offset = mark.index + mark[0].length;
    if (mark[0] === '{') depth++;
    else if (mark[0] === '}') depth = Math.max(0, depth - 1);
    else if (mark[0] === '/*' && reader.commentEnd(reader.offset)) reader.take(/[^]*?\*\//y);
    else if (mark[0] === '/*' || (reader.atEnd && /^(?:"(?!.*"$)|'(?!.*'$))/s.test(mark[0]))) {
      reader.panic({ start: mark.index, end: mark.index + 1 }, 'This quotation or comment is never closed.');
      reader.offset = reader.lineEnd(mark.index);
    }
    if (mark[0] !== '\n') continue;
    if (reader.sees(/%%/y)) break;
    if (reader.take(/%\{.*/y)) blocks++;
    else if (reader.sees(/%\}/y) || (isBraced && blocks === 1 && depth === 0 && reader.sees(/\}/y))) {
      if (--blocks > 0) continue;
      if (depth > 0) reader.panic(opener, 'A { in this code is never closed.');
      const end = isBlock ? reader.offset : reader.offset + 2;
      reader.nextLine();
      return { start, end };
    } else if (
      blocks === 0 &&
      (depth === 0 || reader.syntax.hasGaps) &&
      reader.sees(isFreeSpace ? /[ \t]*\S/y : /\S/y)
    ) {
      return reader.trimmedSpanFrom(start);
    }
  }
  if (!(reader.atLineStart && reader.sees(/%%/y))) reader.offset = reader.text.length;
  if (depth > 0 || blocks > 0) {
    reader.panic(opener, 'The code that starts here is never closed.');
  }
  return reader.trimmedSpanFrom(start);
}
