%union { int number; char *text; }
%token <text> NAME
%token PLAIN
%type <number> s
%destructor { free($$); } NAME
%%
s: NAME
// ^ warning type-clash: <text>
 | PLAIN { $$ = $1; }
// ^ error untyped-value: PLAIN
 | '(' s ')' { use($2); }
// ^ warning unset-value: never sets $$
 | '!' NAME { $$ = 0; }
// ^ warning unused-value: destructor
 | %empty
// ^ warning unset-value: empty rule
