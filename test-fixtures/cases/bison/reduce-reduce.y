%%
s: a | b;
a: 'x';
// ^ warning reduce-reduce-conflict
b: 'x';
// ^ warning useless-rule
