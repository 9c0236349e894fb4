%%
[a-z]+    { if (!is_known(yytext)) REJECT; return NAME; }
if        return IF;
[0-9]+    return NUMBER;
42        return ANSWER;
  /* ^ warning unreachable-token: `42` is taken by `[0-9]+` on line 4 */
x+/-+     return VARIABLE_CONTEXT;
.|\n      ;
