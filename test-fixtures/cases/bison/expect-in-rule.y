%%
s: 'x' %expect 1;
// ^ error expect-mismatch: This rule
