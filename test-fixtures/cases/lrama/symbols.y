%token NAME
%type <value> NAME
// ^ error invalid-declaration: only its %token can give it a type
%rule outer(X): ioption(X) ;
// ^ error invalid-declaration: cannot use the inline rule ioption
%rule %inline again: again NAME ;
%%
s: list(NAME, NAME)
// ^ error wrong-arguments: list takes 1 argument, not 2
 | lists(NAME) "name"
// ^ error undefined-symbol: Did you mean list?
// ^ error undefined-symbol: No %token has the alias "name"
 | outer(NAME) %prec '+'
// ^ error undefined-symbol: declared as a token before this %prec
 | again
// ^ error recursive-pattern: The expansion of again never ends
 ;
