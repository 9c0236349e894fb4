%type number {int}
start ::= number(N) pair.
// ^ error unused-value: the rule has no action
number(A) ::= NUM(A).
// ^ error type-clash: types differ
pair(A) ::= X(B) Y(A). { A = B; }
// ^ error duplicate-definition: Only the first symbol
pair ::= Y(B) Z(B). { use(B); }
// ^ error duplicate-definition: already on another symbol
pair(A) ::= Z(B). { A = 1; /*A-overwrites-B*/ use(B); }
// ^ error invalid-reference: B is used after
