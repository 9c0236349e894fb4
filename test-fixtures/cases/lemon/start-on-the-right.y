list ::= list ITEM.
// ^ error invalid-declaration: start ::= list.
list ::= ITEM.
