// no diagnostics
%name Shell
%token_prefix "TK_"
%token_type {Token}
%extra_argument { State *state }
%stack_size 200
%include { char brace = '}'; /* } */ const char *s = "\"}"; }
%token SPACE.
%fallback ID IF THEN.
%wildcard ANY.
%token_class word ID|STRING.
%left PLUS MINUS.
%right NOT.
%type expr {Expr *}
%type term { Expr * }
%destructor expr { release($$); }
%start_symbol script

line ::= expr(E) SEMI. { run(E); }
line ::= HASH ANY.
line ::= error SEMI.
script ::= lines.
lines ::= lines line.
lines ::= .
expr(A) ::= term(A).
expr(A) ::= expr(B) PLUS|MINUS(OP) expr(C). { A = binary(@OP, B, C); /*A-overwrites-B*/ }
expr(A) ::= MINUS expr(B). [NOT] { A = negate(B); }
%if !SMALL && (FULL || !TINY)
term(A) ::= word(W). { A = leaf(W); }
%else
term ::= ID.
%endif
