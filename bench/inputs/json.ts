/** JSON's tokens, with its strings in a mode so that escapes get a colour, as in VS Code's own grammar. */
export const JSON_LEXER = String.raw`%x STRING
%%
[ \t\r\n]+  ;
[{}\[\],:]  return yytext[0];
true        return TRUE;
false       return FALSE;
null        return NULL_VALUE;
-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?  return NUMBER;
\"          BEGIN(STRING);
<STRING>[^"\\\n]+  ;
<STRING>\\(["\\/bfnrt]|u[0-9a-fA-F]{4})  ;
<STRING>\"|\n  { BEGIN(INITIAL); return TEXT; }
`;

/** The same language with each string as one token. */
export const JSON_LEGS = String.raw`# Patterns
space: [\s \t \n]+
brace_open: {
brace_close: }
bracket_open: \[
bracket_close: \]
comma: ,
colon: :
true
false
null
number: \-? (0 | [123456789] $Dec*) (. $Dec+)? ([eE] [\+\-]? $Dec+)?
string: " ([$Readable - " \\] | \\ (["\\/bfnrt] | u $Hex $Hex $Hex $Hex))* "
`;

export const MEGABYTE_OF_RECORDS = 3600;

export function jsonDocument(records: number): string {
  const record = (id: number) => ({
    id,
    name: `Record number ${id}`,
    note: id % 5 === 0 ? 'A "quoted" word,\na second line and a café' : null,
    active: id % 3 === 0,
    position: [id * 0.37, -id * 1e-9],
    owner: { login: `user${id % 97}`, tags: ['first', 'second', 'third'].slice(id % 3) },
  });
  return JSON.stringify(
    Array.from({ length: records }, (_, id) => record(id)),
    undefined,
    2,
  );
}

/** Lines on which a pattern could read far and then fail, again and again. */
export function hardJsonLines(length: number): string[] {
  const fillers = ['\\"', '"\\', '1', '1.', '1e', '-', 'tru', ' ', '[', '"a",', 'é', '\\u12'];
  return ['', '"'].flatMap((start) => fillers.map((filler) => start.padEnd(length, filler)));
}
