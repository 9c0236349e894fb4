%token NAME
%glr-parser
// ^ error syntax-error: Lrama has no directive %glr-parser
%left '+'
%rule sum(X): X '+' X %prec '+' ;
// ^ error syntax-error: %prec in a %rule
%%
s: list(NAME?) ;
// ^ error syntax-error: Write option(NAME)
t: NAME %prec '+' NAME ;
// ^ error syntax-error: not between them
