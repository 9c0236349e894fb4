{
// ^ info unknown-dialect: Happy
module Sum where
}
%name sum
%tokentype { Token }
%token int { TInt $$ }
%%
Sum :: { Int }
Sum : int { $1 }
