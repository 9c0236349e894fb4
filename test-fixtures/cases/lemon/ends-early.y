start ::= NUM.
start ::= ID
// ^ warning syntax-error: ends the rule
