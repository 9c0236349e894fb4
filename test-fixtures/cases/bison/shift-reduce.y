%token NUM
%%
e: NUM
 | e '+' e
// ^ warning shift-reduce-conflict: '+'
