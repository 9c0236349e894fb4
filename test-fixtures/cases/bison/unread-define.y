%language "c++"
%define api.location.type {Span}
// ^ info not-portable: only with %locations
%token A
%%
s: A;
