// no diagnostics
%require "3.6"
%{
static const char *closer = "%}"; /* %} */
%}
%code requires { struct node; }
%define api.pure full
%define parse.error verbose
%define lr.default-reduction most
%param {void *scanner}
%locations
%expect 0
%union value { int number; char *text; }
%token <number> NUM 300 "number"
%token <text> NAME _("name") END 0
%token LET "let" ARROW 0x200
%nterm <number> expr
%type <number> list
%destructor { free($$); } <text>
%printer { print($$, @$); } NUM <*>
%precedence ARROW
%nonassoc '<'
%left '+' '\055'
%right '^'
%start list
%%
list: %empty { $$ = 0; }
  | list[before] expr ';' { $$ = $before + $expr; }
  ;
expr[result]: "number"
  | expr[a] '+' expr[b] { $result = $a + $[b]; @$ = @a; }
  | expr '-' expr { $$ = $1 - $3; /* } */ }
  | expr '<' expr { $$ = $1 < $3 ? '}' : "{\""[0]; }
  | expr '^' expr { $$ = power($1, $3); // }
    }
  | NEG expr %prec '^' { $$ = -$2; }
  | "let" NAME <number>{ $$ = bind($2); }[slot] ARROW expr { $$ = $slot + $<number>5; use($NAME); }
%token NEG;
%%
int main(void) { return yyparse(0); }
