/* Which "if" does the "else" of `if a then if b then x else y` belong to? */

%token IF "if" THEN "then" ELSE "else"
%token NAME

%%

statement
  : IF NAME THEN statement
  | IF NAME THEN statement ELSE statement
  | NAME
  ;
