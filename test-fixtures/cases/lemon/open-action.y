start ::= expr. { if (done) {
// ^ error syntax-error: never closed
expr ::= NUM. { count++; }
