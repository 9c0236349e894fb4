%token <a> A 300
%type <b> A
// ^ error duplicate-definition: type <a>
%token B 300
// ^ error duplicate-definition: number 300
%left A
%right A
// ^ error duplicate-definition: precedence
%nterm B
// ^ error invalid-declaration: is a token
%%
s: A B %empty;
// ^ error invalid-declaration: not empty
