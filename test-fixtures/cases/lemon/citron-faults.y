%class_name Parser
%token_type Int
%nonterminal_type root Int
%capture_errors root end_before(Stop).
// ^ error invalid-declaration: takes no end_before
root ::= item.
// ^ error unset-value: needs an action
item ::= Number(n). { return n }
// ^ error untyped-value: item has no type
