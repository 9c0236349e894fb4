// no diagnostics
%language "d"
%define api.parser.class {Reader}
%union { int size; }
%token <size> ITEM
%type <size> items
%%
items: ITEM | items ITEM { $$ = $1 + $2; /+ outer /+ inner +/ +/ } ;
