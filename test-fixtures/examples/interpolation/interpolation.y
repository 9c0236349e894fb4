/* A language with nested string interpolation. Its lexer is interpolation.legs. */

%token NAME NUMBER TEXT PRINT "print" CODE_OPEN "${"

%%

program
  : %empty
  | program statement ';'
  ;

statement
  : NAME '=' sum
  | "print" sum
  ;

sum
  : term
  | sum '+' term
  ;

term
  : NAME
  | NUMBER
  | '(' sum ')'
  | '"' pieces '"'
  ;

pieces
  : %empty
  | pieces TEXT
  | pieces "${" sum '}'
  ;
