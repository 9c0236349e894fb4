%union { int number; }
%token <number> NUM
%< '+'
// ^ info not-portable: byacc
// ^ hint useless-precedence: '+'
%type <number> sum NUM
// ^ warning duplicate-definition: type
%%
sum: NUM = { $$ = $1; }
 | sum '+' { $$ = 0; } NUM = { $$ = $1 + $3 + $4; }
 ;
