%tokentype { Token }
%token name
-- ^ error syntax-error: Expected its pattern in braces
%%
list : name
-- ^ error syntax-error: Expected an action in braces after name
item : name? { () }
-- ^ error syntax-error: The character ?
