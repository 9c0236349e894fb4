import { endAfter, matchEnd } from '../../text/match-end';
import { didYouMean } from '../../text/wording';
import { invalid, strayCharacter, type Lexeme } from '../parameterized/lexemes';
import type { GrammarFile } from '../parameterized/syntax';

/** Lrama takes the first of these that the text starts with. */
export const DIRECTIVES = (
  '%union %token %type %nterm %left %right %nonassoc %expect %define %require %printer %destructor %lex-param ' +
  '%parse-param %initial-action %precedence %prec %error-token %before-reduce %after-reduce ' +
  '%after-shift-error-token %after-shift %after-pop-stack %empty %code %rule %no-stdlib %inline %locations %start'
).split(' ');

const NAME = /[A-Za-z_.][\w.-]*/y;
const COLON_FOLLOWS = /\s*(?:\[\s*[A-Za-z_.][\w.-]*\s*\]\s*)?:/y;
const CHARACTER = /'(?:[^\n]|\\[\\btfrnv]|\\13)'/uy;
/** Lrama knows neither comments nor escapes in code. A quote without another on its line is plain text. */
const IN_ACTION = /[{}]|"[^"\n]*"|'[^'\n]*'/g;

export function scan(text: string, { comments, code }: GrammarFile): Lexeme[] {
  const lexemes: Lexeme[] = [];
  let separators = 0;
  for (let at = Number(text.startsWith('\ufeff')); at < text.length;) {
    const start = at;
    const add = (kind: string, end: number) =>
      lexemes.push({ kind, start, end, text: text.slice(start, end) });
    const fail = (end: number, problem: string) => lexemes.push(invalid(text, start, (at = end), problem));
    const character = text[at];
    if ((at = matchEnd(/[ \t\v\f\r\n]+/y, text, start))) continue;
    if ((at = matchEnd(NAME, text, start))) add(matchEnd(COLON_FOLLOWS, text, at) ? 'rule-name' : 'name', at);
    else if ((at = matchEnd(/[[\](),:|;?*+]/y, text, start))) add(character, at);
    else if ((at = matchEnd(/\d+/y, text, start))) add('number', at);
    else if ((at = matchEnd(/\/\/[^\n]*/y, text, start))) comments.push({ start, end: at });
    else if (text.startsWith('/*', start)) {
      at = endAfter(text, '*/', start + 2);
      if (!at) return [...lexemes, invalid(text, start, start + 2, 'This comment is never closed.')];
      comments.push({ start, end: at });
    } else if (character === '{' || text.startsWith('%{', start)) {
      const isAction = character === '{';
      at = isAction ? actionEnd(text, start) : prologueEnd(text, start);
      const problem = isAction
        ? 'This { is never closed by }. Lrama counts the braces and quotes in comments too.'
        : 'This %{ is never closed by a %} at the start of a line.';
      if (!at) return [...lexemes, invalid(text, start, start + (isAction ? 1 : 2), problem)];
      add(isAction ? 'code' : 'prologue', at);
      code.push({ start, end: at });
    } else if (text.startsWith('%%', start)) {
      add('%%', (at = start + 2));
      if (++separators < 2) continue;
      code.push({ start: at, end: text.length });
      break;
    } else if ((at = matchEnd(/%[\w-]*/y, text, start))) {
      const written = text.slice(start, at);
      if (DIRECTIVES.includes(written)) add(written, at);
      else fail(at, `Lrama has no directive ${written}.${didYouMean(written, DIRECTIVES)}`);
    } else if (character === '<') {
      if ((at = matchEnd(/<\w+>/y, text, start))) add('tag', at);
      else fail(matchEnd(/<(?:[^>\n]{0,200}>)?/y, text, start), 'To Lrama a type is one word in < and >.');
    } else if (character === '"') {
      if ((at = matchEnd(/"[^"\n]*"/y, text, start))) add('string', at);
      else fail(start + 1, 'This string is not closed on its line.');
    } else if (character === "'") {
      at = matchEnd(CHARACTER, text, start);
      if (at && text.charCodeAt(start + 1) < 0x80) add('character', at);
      else
        fail(
          matchEnd(/'(?:(?:\\.|[^'\s]){0,20}')?/y, text, start),
          "Lrama's literals hold one ASCII character, or one of \\\\, \\b, \\t, \\f, \\r, \\n, \\v and \\13.",
        );
    } else {
      const stray = strayCharacter(text, start);
      lexemes.push(stray);
      at = stray.end;
    }
  }
  return lexemes;
}

function actionEnd(text: string, start: number): number {
  let depth = 1;
  for (let at = start + 1; (at = matchEnd(IN_ACTION, text, at));) {
    if (text[at - 1] === '{') depth++;
    else if (text[at - 1] === '}' && --depth === 0) return at;
  }
  return 0;
}

/** Lrama looks for the closer only right after a line end, a brace or a quote. */
function prologueEnd(text: string, start: number): number {
  return matchEnd(/[\n{}"']%\}/g, text, start + 1);
}
