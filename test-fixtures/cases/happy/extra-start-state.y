%tokentype { Token }
%token a { A } b { B } c { C }
%%
-- ^ info not-portable: also counts 1 conflict in states that no input reaches
s : x b { () }
  | a c { () }
x : a   { () }
-- ^ warning shift-reduce-conflict
-- ^ warning useless-rule: x: a
  | a b { () }
