// @legwork.lexer sum.legs
%token_type {int}
%left PLUS.

program ::= sum(A). { printf("%d\n", A); }
sum(A) ::= sum(B) PLUS sum(C). { A = B + C; }
sum(A) ::= NUMBER(B). { A = B; }
%ifdef NAMES
sum ::= NAME.
%endif
