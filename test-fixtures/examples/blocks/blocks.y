/* A language whose blocks are indented. Its lexer is blocks.legs. */

%token NAME NUMBER IF "if" ELSE "else" WHILE "while"
%token NEWLINE INDENT DEDENT

%nonassoc '<'
%left '+' '-'

%%

statements
  : statement
  | statements statement
  ;

statement
  : NAME '=' expr NEWLINE
  | expr NEWLINE
  | "if" expr block
  | "if" expr block "else" block
  | "while" expr block
  ;

block
  : ':' NEWLINE INDENT statements DEDENT
  ;

expr
  : NAME
  | NUMBER
  | NAME '(' items ')'
  | '[' items ']'
  | '(' expr ')'
  | expr '<' expr
  | expr '+' expr
  | expr '-' expr
  ;

items
  : expr
  | items ',' expr
  ;
