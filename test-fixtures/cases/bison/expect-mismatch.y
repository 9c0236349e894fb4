%expect 1
// ^ error expect-mismatch: says 1
%%
s: 'x';
