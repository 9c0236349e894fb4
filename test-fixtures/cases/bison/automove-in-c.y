%language "c"
%define api.value.automove
// ^ error invalid-declaration: only with an action that uses a value
%token A
%%
s: A;
