%debug
%define parse.trace true
// ^ error duplicate-definition: already defined by %debug
%define locations true
%locations
%token A
%%
s: A;
