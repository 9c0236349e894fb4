%expect 1
%expect-rr 2
// ^ warning ignored-declaration: %glr-parser
%%
e: 'n'
 | e '+' e
// ^ hint shift-reduce-conflict
