%tokentype { Token }
%token name { Name }
%%
list : opt(item) { $2 }
-- ^ error invalid-reference: There is no $2
-- ^ error untyped-value: needs that of item, which has no type signature
item : name { "$9" }
opt(p) :: { Maybe p } : { $> } | p { Just $1 }
-- ^ error invalid-reference: There is no $>
