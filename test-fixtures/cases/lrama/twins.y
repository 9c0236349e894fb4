%token NAME
%rule either(X, Y): X | Y ;
%%
s: either(NAME, NAME) ;
// ^ error duplicate-definition: twice
// ^ warning reduce-reduce-conflict
// ^ warning useless-rule
