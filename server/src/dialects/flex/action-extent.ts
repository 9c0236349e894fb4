import type { Span } from '../../text/span';
import type { Reader } from './reader';

export interface CodeExtent extends Span {
  readonly namesReject: boolean;
}

const ACTION_MARKS = /[{}\n"']|\/\*|(?<![\w-])REJECT(?![\w-])/g;
const MARKS_IN_BRACES = /[{}"']|\/\*|(?<![\w-])REJECT(?![\w-])/g;
const BLOCK_MARKS = /%\}|\/\*|REJECT/g;
const STRING_REST = /(?:[^"\\\n]|\\(?:\\\n)*.|\\\n)*/sy;
const CHARACTER_REST = /(?:[^'\\\n]|\\(?:\\\n)*.|\\\n)*/sy;
/** An unclosed quote leaves Flex inside the action. A comment, `%{` or a scope's brace before the next ends it. */
const CODE_BEFORE_NEXT_ACTION = /(?:\s|(?<=\n)\S+[ \t]+\|)*(?:(?<=[ \t])\/\*|%\{|\}|<[^>\n]*>\{\s)/y;

/**
 * Moves over an action and its line end, as Flex does: to the first line end outside braces. Flex
 * knows no `//` comments or raw strings, so a brace in one counts. To agree with it, this does not use `code/`.
 */
export function scanAction(reader: Reader, isAction: boolean): CodeExtent {
  const { text } = reader;
  const start = reader.offset;
  if (text.startsWith('%{', start)) return scanBlock(reader, true);
  let namesReject = false;
  let depth = 0;
  let opener = start;
  while (reader.skip(depth > 0 && !reader.syntax.hasGaps ? MARKS_IN_BRACES : ACTION_MARKS)) {
    // Its last character tells each mark.
    const at = reader.offset - 1;
    const found = text[at];
    if (found === '\n') {
      // After an error braces mean little, and an unclosed one would hide all the rules below.
      if (depth <= 0 || (reader.syntax.hasGaps && reader.sees(/[^\s{}#]/y)))
        return { start, end: reader.trimmedSpanFrom(start).end, namesReject };
    } else if (found === '{') {
      if (depth++ === 0) opener = at;
    } else if (found === '}') depth--;
    else if (found === 'T') namesReject = true;
    else if (found === '*') skipComment(reader);
    else {
      reader.skip(found === '"' ? STRING_REST : CHARACTER_REST);
      if (text[reader.offset] === found) reader.offset++;
      else if (isAction && depth <= 0 && !reader.sees(CODE_BEFORE_NEXT_ACTION)) {
        const message = `Flex fails on an action whose last line has an unclosed ${found}, even in a // comment.`;
        reader.panic({ start: at, end: at + 1 }, message);
      }
    }
  }
  if (depth > 0 && !reader.syntax.hasGaps) {
    reader.panic({ start: opener, end: opener + 1 }, 'This { is never closed.');
    reader.offset = start;
    return scanAction(reader, isAction);
  }
  reader.offset = text.length;
  reader.lacksLineEnd = true;
  return { start, end: reader.trimmedSpanFrom(start).end, namesReject };
}

/** `%{ ... %}` and the rest of its last line. */
export function scanBlock(reader: Reader, mustClose: boolean): CodeExtent {
  const start = reader.offset;
  let namesReject = false;
  reader.offset += 2;
  for (let mark; (mark = reader.search(BLOCK_MARKS));) {
    reader.offset = mark.index + mark[0].length;
    if (mark[0] === 'REJECT') namesReject = true;
    else if (mark[0] === '/*') skipComment(reader);
    else {
      const end = reader.offset;
      if (mustClose && !reader.text.includes('\n', end)) reader.lacksLineEnd = true;
      reader.nextLine();
      return { start, end, namesReject };
    }
  }
  // Flex takes all the rest for code. It fails only if that leaves an action or a scope open.
  const severity = mustClose ? 'error' : 'warning';
  reader.report({ start, end: start + 2 }, 'This %{ is never closed.', 'syntax-error', { severity });
  reader.syntax.hasGaps = true;
  reader.offset = reader.text.length;
  return { start, end: reader.offset, namesReject };
}

function skipComment(reader: Reader): void {
  const end = reader.commentEnd(reader.offset);
  if (!end) reader.panic({ start: reader.offset - 2, end: reader.offset }, 'This comment is never closed.');
  reader.offset = end ?? reader.lineEnd();
}
