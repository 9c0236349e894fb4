import type { Input } from '../benchmark';
import { numbered } from './large-grammar';

/** awk's grammar, or one that is ambiguous in its way: expressions side by side, and two ways to read a pattern. */
export const manyConflicts: Input = {
  corpusPath: 'onetrueawk+awk/awkgram.y',
  generate() {
    const functions = numbered('FUNCTION', 36);
    const operators = numbered('OPERATOR', 18);
    return `%token NAME NUMBER REGEX MATCH PRINT ${functions.join(' ')}
${operators.map((operator) => `%left ${operator}`).join('\n')}
%%
program: %empty | program statement;
statement: PRINT pattern ';' | NAME '=' pattern ';' | '{' program '}';
pattern: term | pattern term | REGEX | pattern MATCH REGEX | pattern MATCH '(' pattern ')' '!';
term: NAME | NUMBER | '(' pattern ')'
${operators.map((operator) => `  | term ${operator} term`).join('\n')}
${functions.map((name) => `  | ${name} '(' pattern ')' | ${name}`).join('\n')}
  | NUMBER '%' | NUMBER '%' term;
`;
  },
};

/** The text of a grammar of about 500 states whose one conflict is a dangling else, on its line 3. */
export function danglingElse(): string {
  const operators = numbered('OPERATOR', 20);
  const keywords = numbered('KEYWORD', 73);
  return `%token IF ELSE NAME ${keywords.join(' ')} ${operators.map((operator) => `%left ${operator}`).join(' ')}
%%
statement: IF '(' expression ')' statement
  | IF '(' expression ')' statement ELSE statement
  | expression ';' | '{' statements '}'
${keywords.map((keyword) => `  | ${keyword} '(' expression ')' NAME ';'`).join('\n')};
statements: %empty | statements statement;
expression: NAME | '(' expression ')'
${operators.map((operator) => `  | expression ${operator} expression`).join('\n')};
`;
}
