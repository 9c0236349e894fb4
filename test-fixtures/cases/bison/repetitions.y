%token NUM
%%
s: '[' NUM? ']' NUM+
// ^ error syntax-error: Bison has no ? for an optional part
// ^ error syntax-error: Bison has no + for repetition
 | NUM (',' NUM)*
// ^ error syntax-error: Bison has no * for repetition
 | ('+' | '-') NUM
// ^ error syntax-error: Bison has no groups
 ;
sum: sum + NUM ;
// ^ error syntax-error: The character + means nothing here
call: f(NUM); } ;
// ^ error syntax-error: If this is code, a { is missing
