import { matchEnd, nestedEnd } from '../../text/match-end';
import { didYouMean } from '../../text/wording';
import { invalid, quotedEnd, strayCharacter, type Lexeme } from '../parameterized/lexemes';
import type { GrammarFile } from '../parameterized/syntax';

export const DIRECTIVES = (
  '%tokentype %token %name %partial %importedidentity %monad %lexer %nonassoc %left %right %prec %shift %expect ' +
  '%error.expected %errorhandlertype %error %attributetype %attribute'
).split(' ');

/** After a letter or a digit, a quote is a prime. A quote that starts no character is one too. */
const IN_CODE = /[{}"]|[\p{L}\p{N}]'|'(?:\\[^]|[^])'/gu;

export function scan(text: string, { comments, code }: GrammarFile): Lexeme[] {
  const lexemes: Lexeme[] = [];
  for (let at = 0; at < text.length;) {
    const start = at;
    const add = (kind: string, end: number) =>
      lexemes.push({ kind, start, end, text: text.slice(start, end) });
    const unclosed = (length: number, problem: string) => [
      ...lexemes,
      invalid(text, start, start + length, problem),
    ];
    const character = text[at];
    if ((at = matchEnd(/\s+/y, text, start))) continue;
    if ((at = matchEnd(/[A-Za-z]\w*/y, text, start))) add('name', at);
    else if ((at = matchEnd(/\d+/y, text, start))) add('number', at);
    else if ((at = matchEnd(/::|%%|[:;|(),]/y, text, start))) add(text.slice(start, at), at);
    else if ((at = matchEnd(/--[^\n]*/y, text, start))) comments.push({ start, end: at });
    else if (text.startsWith('{-', start)) {
      at = nestedEnd(/(\{-)|(-\})/g, text, start);
      if (!at)
        return unclosed(2, 'This comment is never closed. Write a space between { and - to start code.');
      comments.push({ start, end: at });
    } else if (character === '{') {
      at = codeEnd(text, start);
      if (!at)
        return unclosed(
          1,
          'This { is never closed by }. Happy counts the braces and quotes in comments too.',
        );
      add('code', at);
      code.push({ start, end: at });
    } else if (character === '"' || character === "'") {
      at = quotedEnd(text, start);
      if (!at) return unclosed(1, `This ${character} is never closed.`);
      add('name', at);
    } else if ((at = matchEnd(/%[\w.]*/y, text, start))) {
      const written = text.slice(start, at);
      // Happy 1 needs no space after a directive.
      const directive = DIRECTIVES.find((each) => written.startsWith(each));
      const advice = written === directive ? '' : didYouMean(written, DIRECTIVES);
      if (directive && !advice) add(directive, (at = start + directive.length));
      else lexemes.push(invalid(text, start, at, `There is no directive ${written}.${advice}`));
    } else {
      const stray = strayCharacter(text, start);
      lexemes.push(stray);
      at = stray.end;
    }
  }
  return lexemes;
}

/** Happy knows no comment in code. */
function codeEnd(text: string, start: number): number {
  let depth = 1;
  for (let at = start + 1; (at = matchEnd(IN_CODE, text, at));) {
    const last = text[at - 1];
    if (last === '{') depth++;
    else if (last === '}' && --depth === 0) return at;
    else if (last === '"' && !(at = quotedEnd(text, at - 1))) break;
  }
  return 0;
}

export function isLiterate(text: string): boolean {
  return !/^%%/m.test(text) && /^>[ \t]+%%/m.test(text);
}

/** Of a literate file only the lines that start with `>` count. The rest becomes blanks, so that offsets stay. */
export function withoutProse(text: string): string {
  if (!isLiterate(text)) return text;
  return text.replace(/^(?:>|.+)/gm, (prose) => ' '.repeat(prose.length));
}
