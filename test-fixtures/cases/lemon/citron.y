// no diagnostics
%class_name ListParser
%preface { import Foundation }
%token_type String
%default_nonterminal_type Void { return () }
%nonterminal_type root "[String]"
%nonterminal_type items "[String]"
%left_associative Comma.
%token_set word Name|Number.
%capture_errors root.
%capture_errors items end_before(Close | Stop) end_after([Comma, Name], Number).

root ::= Open items(all) Close end. { return all }
items ::= word(first). { return ["\(first)"] }
items ::= items(left) Comma items(right). { return left + right }
end ::= .
