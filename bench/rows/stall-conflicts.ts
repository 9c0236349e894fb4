import { readFileSync } from 'node:fs';
import { largeGrammar, numbered } from '../inputs/large-grammar';
import { longestStall } from '../stalls';

const LANGUAGES = numbered('sum', 2000);
const OPERATORS = numbered('PLUS', 10);
const MARKS = numbered('MARK', 45);

/** Each added rule has ten conflicts with a cause of their own, so there are thousands of diagnostics too. */
function withConflicts(text: string): string {
  const separator = /^%%.*\n/m.exec(text);
  const start = separator && /^\w+(?=:)/m.exec(text.slice(separator.index));
  if (!start) throw new Error('The input has no rule.');
  const marksOf = (index: number) =>
    `${MARKS[index % MARKS.length]} ${MARKS[Math.floor(index / MARKS.length)]}`;
  return [
    text.slice(0, separator.index),
    `%token ${[...OPERATORS, ...MARKS].join(' ')}`,
    '%%',
    `everything: ${start[0]} {}`,
    ...LANGUAGES.map((name, index) => `  | ${marksOf(index)} ${name}`),
    `plus: ${OPERATORS.join(' | ')} ;`,
    ...LANGUAGES.map((name) => `${name}: '0' | ${name} plus ${name} ;`),
    text.slice(separator.index + separator[0].length),
  ].join('\n');
}

export default longestStall(({ input }) => {
  const path = input(largeGrammar);
  const text = withConflicts(readFileSync(path, 'utf8'));
  return { path, languageId: 'bison', text, expectedCode: 'shift-reduce-conflict' };
});
