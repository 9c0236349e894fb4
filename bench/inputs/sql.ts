import type { Input } from '../benchmark';

/** The stand-in has the same kinds of action: a keyword table, a nesting counter and a computed `yyless`. */
export const sqlLexer: Input = {
  corpusPath: 'pgpool+pgpool2/src/parser/scan.l',
  generate: () => String.raw`%option noyywrap
%{
enum { SELECT = 256, FROM, WHERE, IDENT, NUMBER, STRING, OP };
static const struct { const char *text; int token; } keywords[] =
  { { "SELECT", SELECT }, { "FROM", FROM }, { "WHERE", WHERE } };
static int depth;
%}
%x comment string
%%
[ \n]+|"--".* ;
"/*" { depth = 0; BEGIN(comment); }
<comment>"/*" { depth++; }
<comment>"*/" { if (depth-- == 0) BEGIN(INITIAL); }
<comment>[^*/]+|. ;
' { BEGIN(string); }
<string>''|[^']+ ;
<string>' { BEGIN(INITIAL); return STRING; }
[0-9]+(\.[0-9]+)? { return NUMBER; }
[A-Za-z_][A-Za-z0-9_]* {
  for (int i = 0; i < 3; i++) if (!strcmp(yytext, keywords[i].text)) return keywords[i].token;
  return IDENT;
}
[-+*<>=|]{2,} { char *dashes = strstr(yytext, "--"); if (dashes) yyless(dashes - yytext); return OP; }
. { return yytext[0]; }
%%
`,
};

/** Statements that differ in their names and numbers. */
export function sqlText(length: number): string {
  const pieces: string[] = [];
  for (let count = 0, size = 0; size < length; count++) {
    const name = `item_${((count * 2654435761) % 1e9).toString(36).slice(count % 5)}`;
    const statements = [
      `SELECT o.id, o.${name}, sum(l.price * ${count % 97}.5) FROM orders o\n  WHERE o.total >= ${count};\n`,
      `INSERT INTO ${name} (id, note) VALUES (${count}, 'it''s the ${name}');\n`,
      `/* Keeps the ${name} that was seen last. */\n`,
      `UPDATE ${name} SET note = note || 'x' WHERE id <> ${count % 7}; -- all but one\n`,
    ];
    pieces.push(statements[count % statements.length]);
    size += pieces[count].length;
  }
  return pieces.join('');
}
