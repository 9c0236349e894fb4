%%
k[0-9]*/[0-9]+z ;
 /* ^ warning dangerous-context: the end of "k0" */
m[0-9]*/[a-z]+; ;
.|\n ;
