export const KEYWORDS = ['if', 'else', 'while', 'return', 'int', 'struct'];

/** A lexer for a small C-like language, in which every rule returns a token. */
export const FLEX_LEXER = String.raw`%option noyywrap
%{
enum { ${KEYWORDS.map((word) => word.toUpperCase())
  .join(', ')
  .replace(',', ' = 256,')}, NAME, NUMBER, STRING, COMMENT, SPACE, OPERATOR };
%}
%%
${KEYWORDS.map((word) => `${word} return ${word.toUpperCase()};`).join('\n')}
[A-Za-z_][A-Za-z0-9_]* return NAME;
[0-9]+(\.[0-9]+)? return NUMBER;
\"([^"\\\n]|\\.)*\" return STRING;
"/*"([^*]|\*+[^*/])*\*+"/" return COMMENT;
[ \n]+ return SPACE;
[-+*/=<>;,(){}]|"=="|"<=" return OPERATOR;
%%
`;

/** The same tokens. */
export const LEGS_LEXER = String.raw`# Patterns
${KEYWORDS.join('\n')}
name: [$Ascii_Letter _] [$Ascii_Letter $Ascii_Decimal_Number _]*
number: $Ascii_Decimal_Number+ (. $Ascii_Decimal_Number+)?
string: " ([$Ascii - " \\ \n] | \\ [$Ascii - \n])* "
comment: / \* ([$Ascii - \*] | \*+ [$Ascii - \* /])* \*+ /
space: [\s \n]+
operator: [\- \+ \* / = < > ; , \( \) { }] | = = | < =
`;

/** Functions that differ in their names and numbers. */
export function sourceCode(length: number): string {
  const pieces: string[] = [];
  for (let count = 0, size = 0; size < length; count++) {
    const name = `item_${((count * 2654435761) % 1e9).toString(36).slice(count % 5)}`;
    const statements = [
      `  if (${name} <= ${count}) return "too small: \\"${name}\\"";\n`,
      `  while (total < ${count % 97}.5) { total = total + step(${name}, ${count % 7}); }\n`,
      `  /* Keeps the ${name} that was seen last. */\n`,
      `  struct node next = first(${name}) * 2 - offset / ${count % 13};\n`,
    ];
    const body = statements.filter((_, at) => ((count * 7919) >> at) % 3 > 0).join('');
    size += pieces[pieces.push(`int ${name}(int total, int offset) {\n${body}}\n\n`) - 1].length;
  }
  return pieces.join('');
}
