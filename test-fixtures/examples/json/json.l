/* The tokens of JSON. */

%option noyywrap nodefault

%{
#include "json.tab.h"
%}

INTEGER   -?(0|[1-9][0-9]*)
ESCAPE    \\(["\\/bfnrt]|u[0-9a-fA-F]{4})

%%

[ \t\r\n]+                               ;
{INTEGER}(\.[0-9]+)?([eE][-+]?[0-9]+)?   return NUMBER;
\"([^"\\\x00-\x1f]|{ESCAPE})*\"          return STRING;
true                                     return TRUE;
false                                    return FALSE;
null                                     return NULL_;
[\[\]{}:,]                               return yytext[0];
.                                        return YYUNDEF;
