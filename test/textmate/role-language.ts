import { generateTextMate } from '../../server/src/analysis/textmate/generation';
import { highlight } from '../../server/src/analysis/textmate/highlighting';
import { loadGrammar } from '../../server/src/host/textmate-engine';
import { runToEnd } from '../../server/src/text/task';
import { NO_DISK } from '../../server/src/workspace/files';
import { Project } from '../../server/src/workspace/project';

const SIGNS = '[-+*<>=(){},;:.]';

/** A Flex lexer and its grammar, in which each word in capitals is a keyword. */
export function flexPair(rules, { comments = '', lexerRules = '', options = '' } = {}) {
  const keywords = [...new Set(rules.match(/\b[A-Z][A-Z0-9]+\b/g))].filter(
    (word) => !['NAME', 'NUM', 'VAR'].includes(word),
  );
  return {
    'x.l': [
      `%option noyywrap ${options}\n%{\n#include "x.tab.h"\n%}\n%x INNER\n%%`,
      ...keywords.map((word) => `"${word.toLowerCase()}" return ${word};`),
      lexerRules,
      '[A-Za-z_][A-Za-z_0-9]* return NAME;\n"$"[a-z]+ return VAR;\n[0-9]+ return NUM;',
      `${SIGNS} return yytext[0];\n[ \\t\\n]+ ;\n`,
    ].join('\n'),
    'x.y': `${comments}\n%token NAME NUM VAR ${keywords.join(' ')}\n%%\n${rules}\n`,
  };
}

/** Generates the grammar of the first of `files`, with its partner unless `isAlone`. */
export async function withRoles(files, isAlone = false) {
  const project = new Project(NO_DISK);
  for (const [name, text] of Object.entries(files)) project.files.open(`/p/${name}`, text);
  const path = `/p/${Object.keys(files)[0]}`;
  const pair = isAlone ? undefined : runToEnd(project.findPair(path));
  const generation = runToEnd(generateTextMate(runToEnd(project.analyze(path)), 'source.x', pair));
  const colourer = await loadGrammar(generation.json);
  const runs = (sample) => colourer.colour(sample);
  return {
    generation,
    runs,
    disagreements: (sample) => highlight(generation, colourer, sample).disagreements,
    /** The innermost scope of each word, less its kind and the language. */
    roles: (sample) =>
      Object.fromEntries(
        runs(sample)
          .map(({ start, end, scopes }) => [sample.slice(start, end).trim(), scopes.at(-1)])
          .filter(([text]) => /\p{L}/u.test(text))
          .map(([text, scope]) => [text, scope.split('.').slice(0, -2).join('.')]),
      ),
  };
}

/** Its keywords are in no list of usual words, so only their places can tell what they are. */
export const SCRIPT = `
program: %empty | program item;
item: TO NAME '(' params ')' block | SHAPE NAME '{' fields '}' | statement;
params: %empty | NAME | params ',' NAME;
fields: %empty | fields field;
field: sharing type NAME ';';
sharing: %empty | SHARED | OWNED;
type: NAME | WHOLE | TEXT | MANY '<' type '>';
block: '{' statements '}';
statements: %empty | statements statement;
statement: SI expr block SINON block | SOIT NAME '=' expr ';' | SHOW expr ';' | expr ';';
expr: expr '+' expr | expr ET expr | expr '.' NAME | expr '(' args ')' | '(' expr ')'
  | NAME | VAR | NUM | VRAI | LENGTH '(' expr ')';
args: %empty | expr | args ',' expr;`;
