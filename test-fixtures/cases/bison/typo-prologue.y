%{
// ^ error syntax-error: runs on to the next
%token A B
%{
int count;
%}
%%
s: A B;
