start ::= expr.
start ::= OPEN B|C Y.
start ::= OPEN A|B X.
// ^ error shift-shift-conflict: on B
expr ::= expr PLUS expr.
// ^ error shift-reduce-conflict: on PLUS
expr ::= NUM.
