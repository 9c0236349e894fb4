import { withoutComments } from '../../code/bare-code';

const NEVER_RETURNS = 'throw|exit|abort|panic|longjmp|ereport|elog';
const LEAVES = String.raw`\w*YY(?:ABORT|ACCEPT|ERROR|NOMEM|BACKUP)|yy(?:val|VAL|lhs)|return|goto|assert|${NEVER_RETURNS}`;

const MACRO = /^[ \t]*#[ \t]*define[ \t]+(\w+)((?:\\\r?\n|.)*)/gm;
/** Its body runs to the next line that starts with a brace. */
const PROCEDURE = /\bvoid\s+(\w+)\s*\([^(){};]*\)\s*\{(.*(?:\r?\n(?!\}).*)*)/g;

/**
 * Finds the words by which an action may leave the parser, or set its value behind `$$`'s back. The file's own
 * macros and procedures count, if they hold such a word.
 */
export function leavingWords(codeAround: string): RegExp {
  const code = withoutComments(codeAround);
  const holding = (definition: RegExp, words: string) => {
    const pattern = new RegExp(`\\b(?:${words})\\b`);
    return [...code.matchAll(definition)].flatMap(([, name, body]) => (pattern.test(body) ? name : []));
  };
  return new RegExp(
    `\\b(?:${[LEAVES, ...holding(MACRO, LEAVES), ...holding(PROCEDURE, NEVER_RETURNS)].join('|')})\\b`,
  );
}
