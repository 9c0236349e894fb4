%left LOW.
%left HIGH.
start ::= a END.
start ::= b END.
a ::= ID. [LOW]
// ^ error useless-rule: never reduces
b ::= ID. [HIGH]
