import { endAfter, matchEnd } from '../../text/match-end';
import { invalid, quotedEnd, strayCharacter, type Lexeme } from '../parameterized/lexemes';
import type { GrammarFile } from '../parameterized/syntax';

export const KEYWORDS =
  'class token prechigh preclow left right nonassoc convert options start expect error_on_expect_mismatch rule end'.split(
    ' ',
  );

const CLOSERS = new Map(['()', '{}', '[]', '<>'].map(([opener, closer]) => [opener, closer]));
const SIGNIFICANT = /['"`{}%#/$]/g;
const REST_OF_LINE = /[^\r\n]*/y;

/** The lexemes of `text`, which is the file up to its first `----` line. */
export function scan(text: string, { comments, code }: GrammarFile): Lexeme[] {
  const lexemes: Lexeme[] = [];
  // Racc knows a keyword only as the first word of a line, and none but `end` among rules and conversions.
  let isLineHead = true;
  let isInBlock = false;
  for (let at = Number(text.startsWith('\ufeff')); at < text.length;) {
    const start = at;
    const add = (kind: string, end: number) =>
      lexemes.push({ kind, start, end, text: text.slice(start, end) });
    const character = text[at];
    if ((at = matchEnd(/[ \t\v\f\r\n]+/y, text, start))) isLineHead ||= /[\r\n]/.test(text.slice(start, at));
    else if ((at = matchEnd(/[A-Za-z_]\w*/y, text, start))) {
      const word = text.slice(start, at);
      const isKeyword: boolean = word === 'end' || (isLineHead && !isInBlock && KEYWORDS.includes(word));
      add(isKeyword ? word : 'name', at);
      if (isKeyword) isInBlock = word === 'rule' || word === 'convert';
      isLineHead = false;
    } else if ((at = matchEnd(/\d+/y, text, start))) add('number', at);
    else if (character === '#' || text.startsWith('/*', start)) {
      at = character === '#' ? matchEnd(REST_OF_LINE, text, start) : endAfter(text, '*/', start + 1);
      if (!at) return [...lexemes, invalid(text, start, start + 2, 'This comment is never closed.')];
      comments.push({ start, end: at });
      isLineHead ||= /[\r\n]/.test(text.slice(start, at));
    } else if (character === '"' || character === "'") {
      at = quotedEnd(text, start);
      if (!at) return [...lexemes, invalid(text, start, start + 1, 'This string is never closed.')];
      add('string', at);
    } else if (character === '{') {
      const end = actionEnd(text, start);
      if (typeof end !== 'number') return [...lexemes, end];
      add('code', (at = end));
      code.push({ start, end });
    } else if (':|;=<?*+()'.includes(character)) {
      add(character, (at = start + 1));
      if (character === '|') isLineHead = false;
    } else {
      const stray = strayCharacter(text, start);
      lexemes.push(stray);
      at = stray.end;
    }
  }
  return lexemes;
}

/** Finds the end of an action as Racc does, which knows less of Ruby than Ruby. */
function actionEnd(text: string, start: number): number | Lexeme {
  let depth = 1;
  for (let at = start + 1; (at = matchEnd(SIGNIFICANT, text, at));) {
    const mark = at - 1;
    const character = text[mark];
    if (character === '{') depth++;
    else if (character === '}') {
      if (--depth === 0) return at;
    } else if (character === '#') at = matchEnd(REST_OF_LINE, text, at);
    else if (character === '$') at++;
    else if (!'%/'.includes(character) || (/\W/.test(text[mark - 1]) && /[^\s=]/.test(text.charAt(at)))) {
      const letter = character === '%' ? /[A-Za-z\d]/.exec(text[at])?.[0] : undefined;
      if (letter && !'qQxsr'.includes(letter))
        return invalid(
          text,
          mark,
          at + 1,
          `Racc cannot read %${letter} in an action. It knows only %q, %Q, %r, %s and %x.`,
        );
      // To Racc, the brackets of a literal do not nest.
      const opener = character === '%' ? at + Number(letter !== undefined) : mark;
      at = quotedEnd(text, opener, CLOSERS.get(text[opener]));
      if (!at)
        return invalid(
          text,
          mark,
          mark + 1,
          `Racc takes this ${character} to start a literal, which is never closed.`,
        );
    }
  }
  return invalid(text, start, start + 1, 'This { is never closed by }.');
}
