%tokentype { Token }
%token name { Name }
%expect 0
-- ^ error expect-mismatch: 1 shift/reduce conflict
%%
pair : opt(name) name opt(name) { () }
-- ^ warning shift-reduce-conflict: “opt(name): (empty)”
opt(p) : { Nothing } | p { Just $1 }
