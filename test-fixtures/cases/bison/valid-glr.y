// no diagnostics
%skeleton "glr.c"
%glr-parser
%define api.value.type union
%expect 0
%expect-rr 0
%token <int> ID
%type <int> statement
%initial-action { start(); }
%%
statement: ID '(' ')' %dprec 1 %merge <pick> { $$ = $1; }
  | '!' ID %?{ allowed() } '=' %dprec 2 { $$ = $2; }
  | error %expect 0 { $$ = 0; }
  ;
