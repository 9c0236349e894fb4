%class_name Parser
%left Plus.
// ^ error syntax-error: It calls this %left_associative
root ::= Plus. { return 0 }
