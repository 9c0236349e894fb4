%%
s: a b; /* two parts
// ^ error syntax-error: runs on to the end
a: 'x';
b: 'y'; /* the last */
