// no diagnostics
%option dotall
%class{
  int depth;
}
%%
[a-z]+       return NAME;
^if          return FIRST_IF;
"/*".*?"*/"  // a comment
"/**/*/"     return LONGER_THAN_THE_COMMENT;
.            ;
