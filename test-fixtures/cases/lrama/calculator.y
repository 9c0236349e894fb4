/* no diagnostics */
%{
static int depth;
%}
%union { int value; }
%token <value> NUMBER "number"
%token END 0 "end of input"
%type <value> expr
%left '+' '-'
%left '*'
%after-shift on_shift
%rule %inline sign: '+' | '-' ;
%rule pair(X, Y) <value>: '(' X ',' Y[second] ')' { $$ = $X * $second; } ;
%%
program: separated_list(';', expr) '\n'? ;
expr[result]
  : expr[left] sign expr[right] { $result = $left + $right; }
  | expr '*' { $$ = depth++; }<value> expr { $$ = $1 * $3 + $:4; }
  | pair(expr, "number")
  | delimited('[', expr, ']')<value>
  | NUMBER
  ;
