%%
s: 'x' [ YYVALID; ] { go(); } ;
// ^ info not-portable: byacc
