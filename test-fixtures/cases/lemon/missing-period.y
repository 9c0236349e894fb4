start ::= expr
// ^ error syntax-error: ends the rule
expr(A) ::= NUM(B). { A = B; }
