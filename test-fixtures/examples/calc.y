/* A calculator with one statement on each line. Its lexer is calc.legs. */

%token NUMBER NAME LET "let"

%left '+' '-'
%left '*' '/'
%precedence NEGATE

/* @legwork.error "(1 + 2\n" An operator or a closing bracket must come here.
   @legwork.error "let 1 = 2\n" A name must follow "let". */

%%

program
  : statement
  | program '\n' statement
  ;

statement
  : %empty
  | expr
  | "let" NAME '=' expr
  | error
  ;

expr
  : expr '+' expr
  | expr '-' expr
  | expr '*' expr
  | expr '/' expr
  | '-' expr %prec NEGATE
  | '(' expr ')'
  | NUMBER
  | NAME
  ;
