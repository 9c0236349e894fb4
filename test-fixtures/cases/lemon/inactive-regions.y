// no diagnostics
%left PLUS.
%left POWER.
%type extra {int}
start ::= expr.
expr ::= expr PLUS expr.
expr ::= NUM.
%ifdef EXTRAS
expr ::= expr POWER extra.
extra ::= this is not even a rule
%endif
