start ::= epxr.
// ^ error undefined-symbol: Did you mean expr?
expr ::= NUM.
