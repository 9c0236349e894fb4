%left MINUS.
// ^ error undefined-symbol: No rule has MINUS
// ^ warning unused-token: MINUS
Total ::= NUM(n). 0
// ^ error unused-value: label n
