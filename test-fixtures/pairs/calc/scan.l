/* Two faults that neither Flex nor Bison reports: POWER is never returned, and NUMBRE is misspelt. */
%{
#include "calc.tab.h"
%}
%option noyywrap
%x COMMENT
DIGIT   [0-9]
%%
"let"                   return LET;
[[:alpha:]_]+           return NAME;
{DIGIT}+                { yylval = atoi(yytext); return NUMBER; }
0x[0-9a-f]{1,8}         return NUMBRE;
[-+=()]                 return yytext[0];
"/*"                    BEGIN(COMMENT);
<COMMENT>{
  "*/"                  BEGIN(INITIAL);
  .|\n                  /* skipped */
  <<EOF>>               yyterminate();
}
.|\n                    ;
