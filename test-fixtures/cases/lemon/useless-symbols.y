%token SPACE.
// ^ hint unused-token: SPACE
%left PLSU.
// ^ hint useless-precedence: PLSU
// ^ warning unused-token: PLSU
%wildcard ANY.
// ^ warning unused-token: ANY
start ::= ID. [ID]
// ^ warning ignored-declaration: has no precedence
start ::= NUM endless.
start ::= OPEN head error.
endless ::= endless ID.
// ^ warning useless-nonterminal: never ends
head ::= ID.
// ^ error useless-rule: no token can follow head
island ::= ID.
// ^ error useless-nonterminal: no sentence
