start ::= A. [B]
// ^ warning ignored-declaration: this rule and 1 more have none
start ::= B. [B]
