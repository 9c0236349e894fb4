%token NAME
%expect 0
// ^ error expect-mismatch: 1 shift/reduce conflict
%%
pair: option(NAME) NAME NAME? ;
// ^ warning shift-reduce-conflict: “option(NAME): (empty)”
