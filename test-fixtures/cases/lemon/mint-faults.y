%left MINUS.
// ^ error undefined-symbol: No rule has MINUS
// ^ warning unused-token: MINUS
// ^ hint useless-precedence: MINUS
Total ::= NUM(n). 0
// ^ error unused-value: label n
