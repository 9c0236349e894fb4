%token A
s: A;
// ^ error syntax-error: %%
