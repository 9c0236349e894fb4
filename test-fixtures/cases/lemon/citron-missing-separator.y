%token_type Int
%default_nonterminal_type Int { return 0 }
%capture_errors item end_before(Stop Close).
// ^ warning syntax-error: is missing before this
root ::= item Stop.
item ::= Number.
