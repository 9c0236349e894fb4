%{
// A comment may come before the package clause.
package calc
%}
%struct { number int }
%token <number> NUM
%type <number> product NUM
// ^ warning duplicate-definition: type
%left '×'
// ^ hint useless-precedence
%%
product: NUM
 | product '×' NUM %= '×' { $$ = $1 * $NUM@3; log(`"
"`) }
