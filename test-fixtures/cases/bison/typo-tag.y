%token <number A
// ^ error syntax-error: not closed by >
%left '>'
%%
s: A '>' A;
