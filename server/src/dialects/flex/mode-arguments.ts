import { captures } from '../sketch';

// Searches of a lexer's text for the ways in which its code gives a start condition. None analyzes the code.

const MODE_ARGUMENT =
  /(?:BEGIN\b|(?:yybegin|push_state|\bstart)\s*\()[\s(]*([^;,{}/"\n]{1,200})|YY_?STA(?:RT|TE)\s*[=!]=[\s(]*(\w+)/g;
const NUMBER_MACRO = /#[ \t]*define[ \t]+(\w+)[ \t(]+(?:[1-9]|0\w)/g;

/** As in `BEGIN(yyextra->last)`. */
export const BEGINS_MEMBER = /\bBEGIN\s*\(\s*\w+(?:->|\.)\w+\s*\)/;
/** As in `BEGIN(FIRST + depth)`. */
export const BEGINS_SUM = /(?:\bBEGIN\b|\b(?:yybegin|yy_push_state)\s*\()[\s(]*\w+[ \t]*[-+][ \t]*\w/;

/** The distinct expressions that code switches to, or compares the start condition with. */
export function modeArguments(text: string): string[] {
  const written = new Set(Array.from(text.matchAll(MODE_ARGUMENT), (match) => match[1] ?? match[2]));
  return Array.from(written, (argument) => /^(\w+)[\s)]*$/.exec(argument)?.[1] ?? argument);
}

/** Whether the text may give a start condition by its place among the declarations, as in `BEGIN(2)`. */
export function numbersModes(text: string, found = modeArguments(text)): boolean {
  const macros = new Set(captures(text, NUMBER_MACRO));
  const isNumber = (word: string) => /^(?:[1-9]|0\w)/.test(word) || macros.has(word);
  // A number in square brackets is an index.
  return found.some((argument) =>
    argument
      .replace(/\[[^[\]]*\]/g, '')
      .match(/\w+/g)
      ?.some(isNumber),
  );
}
