%%
s: a { if (ready) { go(); }
// ^ error syntax-error: never closed
 | 'y' ;
a: 'x' { go(); };
