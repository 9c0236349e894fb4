%union { int value; }
%token <value> NUMBER
%%
s: preceded('(', NUMBER)
// ^ error untyped-value: In preceded('(', NUMBER), $$ has no type
 | NUMBER NUMBER { f($NUMBER); }
// ^ error invalid-reference: ambiguous
 | '-' NUMBER { puts("a@b"); f($3); /* $4 */ }
// ^ error invalid-reference: @b names no symbol
// ^ error invalid-reference: $3 is out of reach
 ;
