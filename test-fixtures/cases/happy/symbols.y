%tokentype { Token }
%token name { Name } name { Other }
-- ^ error duplicate-definition: already a token
%%
list : item nam { () }
-- ^ error undefined-symbol: Did you mean name?
item : many(name, name) { () }
-- ^ error wrong-arguments: many takes 1 argument, not 2
     | some(name) %prec high { () }
-- ^ error undefined-symbol: no rule some with parameters
-- ^ error undefined-symbol: No %left, %right or %nonassoc names high
list : { () }
-- ^ error duplicate-definition: already has a rule
many(p) : { [] }
